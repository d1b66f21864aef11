package org.countwise.statistics.work;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on a fixed number of threads, the caller's among them. Tasks must not use the same workers. */
public final class Workers implements AutoCloseable {
    private final int threads;
    private final Runnable beforeEach;
    private final ExecutorService pool = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "countwise-worker");
        thread.setDaemon(true);
        return thread;
    });

    public Workers(int threads) {
        this(threads, () -> {});
    }

    /** {@code beforeEach} runs before each numbered task, and may hold it back. */
    public Workers(int threads, Runnable beforeEach) {
        this.threads = threads;
        this.beforeEach = beforeEach;
    }

    /** So many threads, or one for each core. */
    public static Workers of(OptionalInt threads) {
        return new Workers(threads.orElse(Runtime.getRuntime().availableProcessors()));
    }

    public int threads() {
        return threads;
    }

    /** Work that was started beside the caller's. */
    @FunctionalInterface
    public interface Task<T> {
        /** Its result, or what it threw. */
        T await();
    }

    /** Starts one piece of work on another thread. With one thread, it is done when it is awaited. */
    public <T> Task<T> start(Supplier<T> work) {
        if (threads == 1) {
            return work::get;
        }
        CompletableFuture<T> future = CompletableFuture.supplyAsync(work, pool);
        return () -> {
            try {
                return future.join();
            } catch (CompletionException e) {
                rethrow(e.getCause());
                throw e;
            }
        };
    }

    /** The tasks' results, in the tasks' order. */
    public <T> List<T> map(int tasks, IntFunction<T> task) {
        List<T> results = new ArrayList<>(Collections.nCopies(tasks, null));
        forEach(tasks, index -> results.set(index, task.apply(index)));
        return results;
    }

    /** Returns when every task has ended. After a failure no new task starts, and the failure is thrown. */
    public void forEach(int tasks, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        int takers = Math.min(threads, tasks);
        Semaphore ended = new Semaphore(0);
        Runnable taker = () -> {
            try {
                for (int index = next.getAndIncrement(); index < tasks; index = next.getAndIncrement()) {
                    beforeEach.run();
                    task.accept(index);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                next.set(tasks);
            } finally {
                ended.release();
            }
        };
        for (int helper = 1; helper < takers; helper++) {
            pool.execute(taker);
        }
        taker.run();
        ended.acquireUninterruptibly(takers);
        rethrow(failure.get());
    }

    private static void rethrow(@Nullable Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    @Override
    public void close() {
        pool.shutdown();
    }
}
