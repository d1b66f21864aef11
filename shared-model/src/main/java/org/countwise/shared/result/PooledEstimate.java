package org.countwise.shared.result;

import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.Scale;
import org.jspecify.annotations.Nullable;

/**
 * One estimate, pooled over all of a rule's imputations. A number that does not exist is NaN.
 *
 * @param df infinite for normal limits
 * @param pValue two-sided
 * @param loss null when no dataset was left out and every number exists
 */
public record PooledEstimate(
        EstimateKey key,
        Hypothesis hypothesis,
        double estimate,
        double se,
        double df,
        Interval interval,
        double pValue,
        Spread spread,
        @Nullable Loss loss) {
    /**
     * What the imputations add to the uncertainty.
     *
     * @param fmi the fraction of missing information
     * @param mcse the Monte Carlo error of the estimate
     * @param limitMcse the Monte Carlo error of the confidence limit nearer to the null value, on the scale of the estimate
     */
    public record Spread(
            int imputations,
            double withinVariance,
            double betweenVariance,
            double fmi,
            double mcse,
            double limitMcse) {}

    /**
     * What was left out, or why there is no estimate or no variance.
     *
     * @param lost how many were left out, of {@code total} datasets or bootstrap samples
     * @param reason the commonest reason, worded as the end of a sentence
     */
    public record Loss(int lost, int total, String reason) {}

    /** Creates a pooled estimate that has no variance. Pass NaN as {@code estimate} when the estimate does not exist either. */
    public static PooledEstimate withoutVariance(
            EstimateKey key, Hypothesis hypothesis, double estimate, int imputations, Loss loss) {
        double none = Double.NaN;
        return new PooledEstimate(
                key,
                hypothesis,
                estimate,
                none,
                none,
                Interval.around(estimate, none, hypothesis.scale()),
                none,
                new Spread(imputations, none, none, none, none, none),
                loss);
    }

    public PooledEstimate with(@Nullable Loss other) {
        return new PooledEstimate(key, hypothesis, estimate, se, df, interval, pValue, spread, other);
    }

    public Scale scale() {
        return hypothesis.scale();
    }

    public boolean exists() {
        return !Double.isNaN(estimate);
    }

    public boolean hasLimits() {
        return !Double.isNaN(se);
    }

    /**
     * Returns how far the whole interval lies below the null value, or above it if {@code below} is false, on the scale of the estimate. The
     * distance is negative when the interval is not wholly on that side.
     */
    public double clearance(boolean below) {
        return below
                ? hypothesis.nullEstimate() - scale().estimate(interval.upper())
                : scale().estimate(interval.lower()) - hypothesis.nullEstimate();
    }

    /** True when the interval excludes the null value. If the hypothesis names a better side, the interval must lie on that side. */
    public boolean significant() {
        return clearance(hypothesis.below(estimate)) > 0;
    }
}
