package org.countwise.statistics.work;

import java.util.concurrent.CancellationException;

/** Hears how far a stage is, from any thread. It may throw {@link CancellationException} to stop the work. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (stage, done, total) -> {};

    void report(String stage, long done, long total);
}
