package org.countwise.support.bus;

import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Gives small analyses priority over bulk work for the processor's cores. Bulk work is slowed, but never stopped. */
@Singleton
public class SmallWorkPriority {
    /** Bulk work keeps waiting this long after small work ends, because one step of a small analysis is soon followed by the next. */
    private static final long LINGER_NANOS = 30_000_000;

    private static final long LONGEST_WAIT_NANOS = 100_000_000;
    private static final long LOOK_EVERY_NANOS = 5_000_000;

    private final AtomicInteger urgent = new AtomicInteger();
    private volatile long endedAt = System.nanoTime() - LINGER_NANOS;

    /** Runs small work. */
    public void take(Runnable work) {
        urgent.incrementAndGet();
        try {
            work.run();
        } finally {
            endedAt = System.nanoTime();
            urgent.decrementAndGet();
        }
    }

    /** Bulk work calls this between its steps, and waits in it while small work is under way. */
    public void give() {
        long start = System.nanoTime();
        for (long now = start;
                (urgent.get() > 0 || now - endedAt < LINGER_NANOS) && now - start < LONGEST_WAIT_NANOS;
                now = System.nanoTime()) {
            LockSupport.parkNanos(LOOK_EVERY_NANOS);
        }
    }
}
