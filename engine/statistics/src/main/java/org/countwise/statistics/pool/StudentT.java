package org.countwise.statistics.pool;

import java.util.function.DoubleFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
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

    /** An estimate with its limits and its p-value. {@code spread} is given the critical value. */
    static PooledEstimate infer(
            EstimateKey key,
            Hypothesis hypothesis,
            double estimate,
            double se,
            double df,
            double confidence,
            DoubleFunction<PooledEstimate.Spread> spread) {
        double t = critical(confidence, df);
        return new PooledEstimate(
                key,
                hypothesis,
                estimate,
                se,
                df,
                Interval.around(estimate, t * se, hypothesis.scale()),
                pValue((estimate - hypothesis.nullEstimate()) / se, df),
                spread.apply(t),
                null);
    }
}
