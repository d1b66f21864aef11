package org.countwise.shared.trial;

/**
 * Each participant's baseline count and its exposure.
 *
 * @param count need not be whole; NaN where it was missing, and the covariate was filled in
 */
public record Baseline(double[] count, double[] exposure) {
    /** The participant's R0, with no half added. */
    public double rate(int participant) {
        return count[participant] / exposure[participant];
    }
}
