package org.countwise.shared.result;

import org.jspecify.annotations.Nullable;

/**
 * One estimate from one dataset, on the scale on which it is pooled. A number that does not exist is NaN.
 *
 * @param df the analysed participants minus the number of the model's coefficients
 * @param reason why the estimate or its variance does not exist, as the end of a sentence
 */
public record Estimate(
        EstimateKey key,
        double estimate,
        double variance,
        double df,
        @Nullable String reason) {
    public static final String NOT_CONVERGED = "the model did not converge";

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

    public boolean exists() {
        return !Double.isNaN(estimate);
    }

    public boolean hasVariance() {
        return exists() && !Double.isNaN(variance);
    }
}
