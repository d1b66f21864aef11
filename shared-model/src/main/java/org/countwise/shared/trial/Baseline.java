package org.countwise.shared.trial;

/**
 * Each participant's baseline count and its exposure.
 *
 * @param count need not be whole; NaN where it was missing, and the covariate was filled in
 */
public record Baseline(double[] count, double[] exposure) {
    /** Returns the participant's baseline rate R0. Unlike the baseline covariate, it does not add 0.5 to the count. */
    public double rate(int participant) {
        return count[participant] / exposure[participant];
    }
}
