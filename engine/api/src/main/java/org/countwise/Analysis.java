package org.countwise;

/** Your own estimate from one completed dataset, on a scale on which it is roughly normal, such as the log of a ratio. */
public final class Analysis {
    final double estimate;
    final double variance;

    private Analysis(double estimate, double variance) {
        this.estimate = estimate;
        this.variance = variance;
    }

    /**
     * Creates an analysis from an estimate and its variance, which is the square of its standard error.
     *
     * @throws IllegalArgumentException unless both are finite, and the variance is positive
     */
    public static Analysis of(double estimate, double variance) {
        if (!Double.isFinite(estimate) || !Double.isFinite(variance) || variance <= 0) {
            throw new IllegalArgumentException("an analysis needs a finite estimate and a positive variance, not "
                    + estimate + " and " + variance + "; use Analysis.failed() for one that gave none");
        }
        return new Analysis(estimate, variance);
    }

    /** Returns an analysis that gave no estimate. Pooling leaves such analyses out, and fails if more than 5% of them failed. */
    public static Analysis failed() {
        return new Analysis(Double.NaN, Double.NaN);
    }
}
