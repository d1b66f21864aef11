package org.countwise.statistics.pool;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.countwise.statistics.math.Normal;

/** Two-sided tails of Student's t, for any degrees of freedom up to infinity. */
final class StudentT {
    /** From here on, t and normal tails agree to eleven digits. */
    private static final double AS_GOOD_AS_INFINITE = 1e12;

    private StudentT() {}

    static double pValue(double t, double df) {
        if (df > AS_GOOD_AS_INFINITE) {
            return 2 * Normal.cdf(-Math.abs(t));
        }
        return t * t < df
                ? RegularizedBeta.complement(t * t / (df + t * t), 0.5, df / 2)
                : RegularizedBeta.value(df / (df + t * t), df / 2, 0.5);
    }

    static double critical(double confidence, double df) {
        double normal = -Normal.quantile((1 - confidence) / 2);
        if (df > AS_GOOD_AS_INFINITE) {
            return normal;
        }
        double upper = 1.01 * normal;
        while (pValue(upper, df) > 1 - confidence) {
            upper *= 2;
        }
        return upper > 1e150
                ? Double.POSITIVE_INFINITY
                : new BrentSolver(1e-15, 1e-14, 0)
                        .solve(1000, t -> pValue(t, df) - (1 - confidence), 0.99 * normal, upper);
    }
}
