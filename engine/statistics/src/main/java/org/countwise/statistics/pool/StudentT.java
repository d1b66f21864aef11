package org.countwise.statistics.pool;

import java.util.function.DoubleFunction;
import org.apache.commons.statistics.distribution.TDistribution;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;

/** Confidence limits and p-values from Student's t, for any degrees of freedom up to infinity. */
final class StudentT {
    private StudentT() {}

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
        double p = pValue((estimate - hypothesis.nullEstimate()) / se, df);
        return new PooledEstimate(
                key,
                hypothesis,
                estimate,
                se,
                df,
                Interval.around(estimate, t * se, hypothesis.scale()),
                p,
                spread.apply(t),
                null);
    }

    static double pValue(double t, double df) {
        return 2 * TDistribution.of(df).survivalProbability(Math.abs(t));
    }

    static double critical(double confidence, double df) {
        return TDistribution.of(df).inverseSurvivalProbability((1 - confidence) / 2);
    }
}
