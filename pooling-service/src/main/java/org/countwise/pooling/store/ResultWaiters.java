package org.countwise.pooling.store;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Wakes the requests that wait for a result when this replica has stored one. Another replica's are found by looking again. */
final class ResultWaiters {
    private static final long LOOK_AGAIN_MILLIS = 200;

    /** Each holds one of the threads that serve requests. */
    private final Semaphore waiting = new Semaphore(64);

    private volatile CountDownLatch next = new CountDownLatch(1);

    synchronized void signal() {
        CountDownLatch passed = next;
        next = new CountDownLatch(1);
        passed.countDown();
    }

    /** Returns when the test passes or the time is up, and at once when too many are waiting. */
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
