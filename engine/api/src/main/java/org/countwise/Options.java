package org.countwise;

import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;

/**
 * Options for the number of threads, progress reports and cancellation. No result depends on them.
 *
 * <p>Cancelled work throws {@link CancellationException}. Interrupting the thread that started the work cancels it too.
 */
public final class Options {
    /** Receives reports of progress. It is called often, and from several threads at once. */
    @FunctionalInterface
    public interface Listener {
        /**
         * Reports that {@code done} of {@code total} steps are finished in a stage, such as "Sampling". The total may grow during a stage. The
         * stages' names are meant for display, and may change.
         */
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

    /** Returns the default options: one thread for each core, and no listener. */
    public static Options defaults() {
        return new Options(Runtime.getRuntime().availableProcessors(), (stage, done, total) -> {}, () -> false);
    }

    /** Returns a copy that uses this many threads, including the calling thread. */
    public Options threads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("threads must be at least 1, not " + count);
        }
        return new Options(count, listener, cancelled);
    }

    /** Returns a copy that reports progress to this listener. */
    public Options onProgress(Listener newListener) {
        return new Options(threads, newListener, cancelled);
    }

    /** Returns a copy that cancels the work soon after {@code test} returns true. The test is called from several threads. */
    public Options cancelWhen(BooleanSupplier test) {
        return new Options(threads, listener, test);
    }

    /** Runs some of the engine's work with these options, and turns its errors into {@link CountwiseException}. */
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
