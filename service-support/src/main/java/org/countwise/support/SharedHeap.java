package org.countwise.support;

import jakarta.inject.Singleton;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;

/** Coordinates the work that needs much memory. Such work normally shares the heap, and is retried alone before it is failed for running out. */
@Singleton
public class SharedHeap {
    private final ReadWriteLock users = new ReentrantReadWriteLock();

    public <T> T shared(Supplier<T> work) {
        return holding(users.readLock(), work);
    }

    public <T> T alone(Supplier<T> work) {
        return holding(users.writeLock(), work);
    }

    /** Runs the work alongside other work, and runs it again alone if the heap runs out. */
    public <T> T retryingAlone(Supplier<T> work) {
        try {
            return shared(work);
        } catch (OutOfMemoryError perhapsAnothers) {
            return alone(work);
        }
    }

    private static <T> T holding(Lock lock, Supplier<T> work) {
        lock.lock();
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }
}
