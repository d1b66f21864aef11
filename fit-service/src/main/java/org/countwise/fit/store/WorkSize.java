package org.countwise.fit.store;

import static java.util.Objects.requireNonNullElse;

import org.countwise.shared.event.FitSummary;
import org.countwise.shared.plan.FitSpec;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.sampler.PosteriorSampler;

/** Decides which work is large enough to count as bulk. Bulk work has its own threads and topics, so that small analyses never queue behind it. */
public final class WorkSize {
    private static final int MOST_TRACE_PARTS = 40;
    /** The size of a chunk, in cells. Stored jobs name their chunks by number, so a release that changes this must split them again. */
    private static final int CELLS_IN_A_TURN = 750_000;

    private static final long MOST_CELLS = 20_000;
    /** A fit is bulk above this many cells times draws, which is about five fits of the paper's trial. */
    private static final long MOST_SAMPLING = 20_000_000;
    /** An analysis is bulk above this many cells times datasets, which is about a thousand datasets of the paper's trial. */
    private static final long MOST_ANALYSING = 2_000_000;

    private WorkSize() {}

    /** Returns a fit's cells times its iterations, before any doubling. A tiny trial counts as 100 cells, since every iteration has a fixed cost. */
    public static long weight(Plan plan, Trial trial) {
        return weight(plan.fitSpec(), trial.count().length);
    }

    static long weight(FitSpec fit, long cells) {
        long iterations = fit.sampler().chains()
                * ((long) PosteriorSampler.firstDraws(fit.sampler(), fit.imputations())
                        + requireNonNullElse(fit.sampler().warmup(), 0));
        return Math.max(100, cells) * iterations;
    }

    static boolean bulkFit(long weight) {
        return weight > MOST_SAMPLING;
    }

    /** True when a fit's summary is bulk work for the pooling service, which must analyse the observed counts and store the trace. */
    public static boolean bulkSummary(FitSummary fit) {
        return fit.trial().count().length > MOST_CELLS || fit.traceParts() > MOST_TRACE_PARTS;
    }

    /** Returns how many datasets make one chunk of bulk work. That is about half a second's work, and at least one dataset. */
    static int datasetsInATurn(Trial trial) {
        return Math.max(1, CELLS_IN_A_TURN / Math.max(1000, trial.count().length));
    }

    static boolean bulkDatasets(Plan plan, Trial trial, long scenarios) {
        // However small the trial, a dataset costs a message and a row.
        return trial.count().length > MOST_CELLS
                || Math.max(1000, trial.count().length) * scenarios * plan.imputations() > MOST_ANALYSING;
    }
}
