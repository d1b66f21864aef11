package org.countwise.shared.result;

import java.util.List;
import org.countwise.shared.text.Default;
import org.jspecify.annotations.Nullable;

/**
 * One estimate from one dataset, on the scale on which it is pooled. A number that does not exist is NaN.
 *
 * @param df the analysed participants minus the number of the model's coefficients
 * @param reason why the estimate or its variance does not exist, as the end of a sentence
 * @param statistic the normal score of the estimand's test, positive when the first arm is higher; NaN under Wald's test
 * @param limits confidence limits that do not come from the variance, for the observed counts alone; empty when there are none
 */
public record Estimate(
        EstimateKey key,
        double estimate,
        double variance,
        double df,
        @Nullable String reason,
        @Default("NaN") double statistic,
        @Default("[]") List<Double> limits) {
    public static final String NOT_CONVERGED = "the model did not converge";

    public Estimate(EstimateKey key, double estimate, double variance, double df, @Nullable String reason) {
        this(key, estimate, variance, df, reason, Double.NaN, List.of());
    }

    /** An estimate whose degrees of freedom are left to the pooling. */
    public Estimate(EstimateKey key, double estimate, double variance) {
        this(key, estimate, variance, Double.NaN, null);
    }

    public static Estimate missing(EstimateKey key, String reason) {
        return new Estimate(key, Double.NaN, Double.NaN, Double.NaN, reason);
    }

    public static Estimate missing(EstimateKey key) {
        return missing(key, NOT_CONVERGED);
    }

    /** Creates an estimate. If the variance is not positive and finite, it is stored as NaN with the reason {@code whyNoVariance}. */
    public static Estimate of(EstimateKey key, double estimate, double variance, double df, String whyNoVariance) {
        return variance > 0 && variance < Double.POSITIVE_INFINITY
                ? new Estimate(key, estimate, variance, df, null)
                : new Estimate(key, estimate, Double.NaN, df, whyNoVariance);
    }

    public Estimate withStatistic(double score) {
        return new Estimate(key, estimate, variance, df, reason, score, limits);
    }

    public Estimate withLimits(List<Double> ends) {
        return new Estimate(key, estimate, variance, df, reason, statistic, ends);
    }

    public boolean exists() {
        return !Double.isNaN(estimate);
    }

    public boolean hasVariance() {
        return exists() && !Double.isNaN(variance);
    }
}
