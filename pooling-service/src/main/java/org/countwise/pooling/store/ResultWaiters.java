package org.countwise.pooling.store;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Wakes the requests that wait for a result when this replica has stored one. Results that another replica stores are found by polling. */
final class ResultWaiters {
    private static final long LOOK_AGAIN_MILLIS = 200;

    /** Limits the number of waiting requests, because each one holds a thread of the HTTP server. */
    private final Semaphore waiting = new Semaphore(64);

    private volatile CountDownLatch next = new CountDownLatch(1);

    synchronized void signal() {
        CountDownLatch passed = next;
        next = new CountDownLatch(1);
        passed.countDown();
    }

    /** Waits until the test passes or the time is up. It returns at once when too many requests are already waiting. */
    void await(BooleanSupplier test, Duration longest) {
        if (!waiting.tryAcquire()) {
            return;
        }
        try {
            long start = System.nanoTime();
            for (CountDownLatch change = next;
                    System.nanoTime() - start < longest.toNanos() && !test.getAsBoolean();
                    change = next) {
                boolean unused = change.await(LOOK_AGAIN_MILLIS, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            waiting.release();
        }
    }
}
