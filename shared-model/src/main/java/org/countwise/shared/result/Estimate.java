package org.countwise.shared.result;

/** One estimate from one dataset, on the scale on which it is pooled. Both numbers are NaN when it does not exist. */
public record Estimate(EstimateKey key, double estimate, double variance) {
    public static Estimate missing(EstimateKey key) {
        return new Estimate(key, Double.NaN, Double.NaN);
    }

    public boolean exists() {
        return !Double.isNaN(estimate);
    }
}
