package org.countwise.shared.result;

import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.Scale;
import org.jspecify.annotations.Nullable;

/**
 * One estimate, pooled over all of a rule's imputations. A number that does not exist is NaN.
 *
 * @param df infinite for normal limits
 * @param pValue two-sided, from the estimand's test
 * @param loss null when no dataset was left out and every number exists
 * @param test null when the verdict is the interval's, as it is under Wald's test with Wald's limits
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
        @Nullable Loss loss,
        @Nullable Test test) {

    /**
     * A test that does not come with the interval. It gives the verdict, whatever the interval shows.
     *
     * @param statistic the pooled normal score over its standard error, positive when the first arm is higher; NaN when it does not exist
     * @param critical how far from 0 it must lie to be significant at the plan's level
     * @param mcse the Monte Carlo error of the distance between the two
     */
    public record Test(double statistic, double critical, double mcse, int imputations) {}

    public PooledEstimate(
            EstimateKey key,
            Hypothesis hypothesis,
            double estimate,
            double se,
            double df,
            Interval interval,
            double pValue,
            Spread spread,
            @Nullable Loss loss) {
        this(key, hypothesis, estimate, se, df, interval, pValue, spread, loss, null);
    }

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
        return new PooledEstimate(key, hypothesis, estimate, se, df, interval, pValue, spread, other, test);
    }

    public PooledEstimate with(Interval other) {
        return new PooledEstimate(key, hypothesis, estimate, se, df, other, pValue, spread, loss, test);
    }

    public PooledEstimate testedBy(Test other, double p) {
        return new PooledEstimate(key, hypothesis, estimate, se, df, interval, p, spread, loss, other);
    }

    public Scale scale() {
        return hypothesis.scale();
    }

    public boolean exists() {
        return !Double.isNaN(estimate);
    }

    public boolean hasVariance() {
        return !Double.isNaN(se);
    }

    public boolean hasLimits() {
        return !Double.isNaN(interval.lower());
    }

    /** True when it is known whether it is significant. A test can stand where the estimate does not exist. */
    public boolean hasVerdict() {
        return test == null ? hasLimits() : !Double.isNaN(test.statistic);
    }

    /** True when significance is to be looked for below the null value. */
    public boolean below() {
        return (test == null || hypothesis.only() != null) ? hypothesis.below(estimate) : test.statistic < 0;
    }

    /**
     * How far it is beyond significance on one side, and negative when it falls short. Under Wald's test that is the distance from the null value to the
     * interval, on the scale of the estimate. Under another it is that from the critical value to the statistic.
     */
    public double clearance(boolean below) {
        if (test != null) {
            return (below ? -test.statistic : test.statistic) - test.critical;
        }
        return below
                ? hypothesis.nullEstimate() - scale().estimate(interval.upper())
                : scale().estimate(interval.lower()) - hypothesis.nullEstimate();
    }

    /** The Monte Carlo error of the clearance. */
    public double clearanceMcse() {
        return test == null ? spread.limitMcse : test.mcse;
    }

    /** True when it is significant on a side that counts. */
    public boolean significant() {
        return clearance(below()) > 0;
    }

    /** True when a test is significant though the interval holds the null value, or the reverse. */
    public boolean testAndIntervalDisagree() {
        double value = hypothesis.nullValue();
        return test != null
                && hasVerdict()
                && hasLimits()
                && significant()
                        != (hypothesis.only() == null
                                ? interval.lower() > value || interval.upper() < value
                                : below() ? interval.upper() < value : interval.lower() > value);
    }
}
