package org.countwise.statistics.estimand;

import org.apache.commons.statistics.distribution.TDistribution;
import org.countwise.statistics.math.Normal;

/** Turns another test's result into the normal score that has the same two-sided p-value, so that Rubin's rules can pool it. */
final class NormalScore {
    private NormalScore() {}

    /** The score has the sign of {@code direction}. A p-value too small for a double gives about 37. */
    static double of(double pValue, double direction) {
        return 0 - Math.signum(direction) * Normal.quantile(Math.max(1e-300, pValue) / 2);
    }

    static double ofT(double t, double df) {
        return of(2 * TDistribution.of(df).survivalProbability(Math.abs(t)), t);
    }
}
