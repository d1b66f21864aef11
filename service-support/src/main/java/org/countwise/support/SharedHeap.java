package org.countwise.support;

import jakarta.inject.Singleton;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;

/** Lets the work that needs much memory share the heap, and have it alone before it is blamed for running out. */
@Singleton
public class SharedHeap {
    private final ReadWriteLock users = new ReentrantReadWriteLock();

    public <T> T shared(Supplier<T> work) {
        return holding(users.readLock(), work);
    }

    public <T> T alone(Supplier<T> work) {
        return holding(users.writeLock(), work);
    }

    /** Beside other work at first, and alone if the heap then runs out. */
    public <T> T insisting(Supplier<T> work) {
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
