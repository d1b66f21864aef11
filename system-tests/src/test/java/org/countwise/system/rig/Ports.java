package org.countwise.system.rig;

import java.util.concurrent.atomic.AtomicInteger;
import org.countwise.cli.CommandException;
import org.countwise.cli.server.EmbeddedBroker;

/** Free loopback ports below the range that connections take theirs from, so that one stays free across a restart. */
public final class Ports {
    private static final AtomicInteger NEXT = new AtomicInteger(15_000
            + Integer.getInteger("fork", 0) * 5000
            + (int) (ProcessHandle.current().pid() % 10) * 400);

    private Ports() {}

    public static int next() {
        while (true) {
            try {
                return EmbeddedBroker.available(NEXT.getAndIncrement());
            } catch (CommandException taken) {
                // The next one is tried.
            }
        }
    }
}
