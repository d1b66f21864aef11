package org.countwise.statistics.pool;

import java.util.Optional;
import org.countwise.shared.result.PooledEstimate;

/**
 * A confidence limit so near to the null value that another seed could change the verdict. Under a test other than Wald's, it is the test's statistic, near to its critical value.
 *
 * @param mcse the limit's Monte Carlo error, on the scale of its value
 * @param imputationsNeeded about how many would settle it, if it stays where it is
 */
public record UnsettledLimit(double limit, double mcse, double imputationsNeeded) {
    /** A limit within this many Monte Carlo errors of the null value could fall on its other side. */
    private static final double UNSETTLED = 2;

    private static final double SETTLED = 3;

    public static Optional<UnsettledLimit> of(PooledEstimate e) {
        double distance = Math.abs(e.clearance(e.below())) / e.clearanceMcse();
        if (!(distance < UNSETTLED)) {
            return Optional.empty();
        }
        PooledEstimate.Test test = e.test();
        int imputations = test == null ? e.spread().imputations() : test.imputations();
        double needed = 50 * Math.ceil(imputations * SETTLED * SETTLED / (distance * distance) / 50);
        double limit = e.below() ? e.interval().upper() : e.interval().lower();
        return Optional.of(
                test == null
                        ? new UnsettledLimit(limit, e.scale().slope(limit) * e.clearanceMcse(), needed)
                        : new UnsettledLimit(test.statistic(), test.mcse(), needed));
    }
}
