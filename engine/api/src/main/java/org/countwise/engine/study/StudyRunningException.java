package org.countwise.engine.study;

import java.nio.file.Path;

/** Another process is running the same study in the same folder. */
public final class StudyRunningException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    StudyRunningException(Path folder) {
        super("This study is already running in " + folder + ".");
    }
}
