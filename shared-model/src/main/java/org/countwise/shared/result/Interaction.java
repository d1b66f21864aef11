package org.countwise.shared.result;

/**
 * From one dataset, how the arms' differences vary with a subgroup column: each arm's difference from the reference at each level, less the same at the first level.
 *
 * @param estimates empty when they do not all exist
 * @param covariance theirs, row by row
 * @param df the denominator's degrees of freedom when nothing is imputed; infinite for a chi-square test
 */
public record Interaction(String estimand, String column, double[] estimates, double[] covariance, double df) {

    public static Interaction missing(String estimand, String column) {
        return new Interaction(estimand, column, new double[0], new double[0], Double.NaN);
    }

    public boolean exists() {
        return estimates.length > 0;
    }
}
