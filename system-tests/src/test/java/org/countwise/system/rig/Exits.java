package org.countwise.system.rig;

import java.util.concurrent.TimeUnit;

/**
 * Waits for processes to end. {@link Process#onExit} will not do: it watches the process id, which in a long run has passed to another
 * process by the time that an old one is asked about again.
 */
final class Exits {
    private static final int MINUTES = 2;

    private Exits() {}

    static int status(Process process) {
        try {
            if (!process.waitFor(MINUTES, TimeUnit.MINUTES)) {
                throw new AssertionError(process + " is still running after " + MINUTES + " minutes");
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** As {@code kill -9} does. */
    static void kill(Process process) {
        status(process.destroyForcibly());
    }
}
