package org.countwise.statistics.pool;

import java.util.Optional;
import org.countwise.shared.result.PooledEstimate;

/**
 * A confidence limit so near to the null value that another seed could change the verdict.
 *
 * @param mcse the limit's Monte Carlo error, on the scale of its value
 * @param imputationsNeeded about how many would settle it, if it stays where it is
 */
public record UnsettledLimit(double limit, double mcse, double imputationsNeeded) {
    /** A limit within this many Monte Carlo errors of the null value could fall on its other side. */
    private static final double UNSETTLED = 2;

    private static final double SETTLED = 3;

    public static Optional<UnsettledLimit> of(PooledEstimate e) {
        boolean below = e.hypothesis().below(e.estimate());
        double limit = below ? e.interval().upper() : e.interval().lower();
        double error = e.spread().limitMcse();
        double distance = Math.abs(e.clearance(below)) / error;
        return distance < UNSETTLED
                ? Optional.of(new UnsettledLimit(
                        limit,
                        e.scale().slope(limit) * error,
                        50 * Math.ceil(e.spread().imputations() * SETTLED * SETTLED / (distance * distance) / 50)))
                : Optional.empty();
    }
}
