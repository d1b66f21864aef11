package org.countwise.fit.store;

import static java.util.Objects.requireNonNullElse;

import org.countwise.shared.plan.Plan;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.fit.PosteriorSampler;

/** Which work is bulk. Bulk work has its own threads and topics, so that small analyses never queue behind it. */
final class Lanes {
    private static final long MOST_CELLS = 20_000;
    /** Cells times draws: about five fits of the paper's trial. */
    private static final long MOST_SAMPLING = 20_000_000;
    /** Cells times datasets: about a thousand datasets of the paper's trial. */
    private static final long MOST_ANALYSING = 2_000_000;

    private Lanes() {}

    static boolean bulkFit(Plan plan, Trial trial) {
        long iterations = (long) plan.sampler().chains()
                * (PosteriorSampler.firstDraws(plan.sampler(), plan.imputations())
                        + requireNonNullElse(plan.sampler().warmup(), 0));
        return trial.count().length * iterations > MOST_SAMPLING;
    }

    static boolean bulkDatasets(Plan plan, Trial trial, long scenarios) {
        // However small the trial, a dataset costs a message and a row.
        return trial.count().length > MOST_CELLS
                || Math.max(1000, trial.count().length) * scenarios * plan.imputations() > MOST_ANALYSING;
    }
}
