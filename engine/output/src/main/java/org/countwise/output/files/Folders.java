package org.countwise.output.files;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** Cleans up temporary folders. */
public final class Folders {
    private Folders() {}

    /** Removes a folder and all in it, as far as it can. Links are removed, not followed. */
    public static void delete(Path folder) {
        File[] entries = Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                ? folder.toFile().listFiles()
                : null;
        for (int k = 0; entries != null && k < entries.length; k++) {
            delete(entries[k].toPath());
        }
        folder.toFile().delete();
    }
}
