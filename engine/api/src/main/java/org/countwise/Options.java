package org.countwise;

import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;

/**
 * How the work is done: on how many threads, who hears of its progress, and what stops it. No result depends on these.
 *
 * <p>Cancelled work throws {@link CancellationException}. Interrupting the thread that called for it cancels it too.
 */
public final class Options {
    /** Hears how far the work is. It is called often, and from several threads at once. */
    @FunctionalInterface
    public interface Listener {
        /** Within a stage, such as "Sampling", {@code total} may grow. The stages' names are for reading, and may change. */
        void progress(String stage, long done, long total);
    }

    private final int threads;
    private final Listener listener;
    private final BooleanSupplier cancelled;

    private Options(int threads, Listener listener, BooleanSupplier cancelled) {
        this.threads = threads;
        this.listener = listener;
        this.cancelled = cancelled;
    }

    /** One thread for each core, and no listener. */
    public static Options defaults() {
        return new Options(Runtime.getRuntime().availableProcessors(), (stage, done, total) -> {}, () -> false);
    }

    /** On this many threads, the caller's among them. */
    public Options threads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("threads must be at least 1, not " + count);
        }
        return new Options(count, listener, cancelled);
    }

    /** With this listener. */
    public Options onProgress(Listener newListener) {
        return new Options(threads, newListener, cancelled);
    }

    /** Stops the work soon after the test, which is asked from several threads, turns true. */
    public Options cancelWhen(BooleanSupplier test) {
        return new Options(threads, listener, test);
    }

    /** Does some of the engine's work, and throws its refusals as the API's. */
    <T> T run(BiFunction<Workers, Progress, T> work) {
        Thread caller = Thread.currentThread();
        Progress progress = (stage, done, total) -> {
            if (caller.isInterrupted() || cancelled.getAsBoolean()) {
                throw new CancellationException("cancelled at the stage: " + stage);
            }
            listener.progress(stage, done, total);
        };
        try (Workers workers = new Workers(threads)) {
            return CountwiseException.from(() -> work.apply(workers, progress));
        }
    }
}
