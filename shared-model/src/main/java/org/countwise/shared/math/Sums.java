package org.countwise.shared.math;

/**
 * Means, variances and quantiles of arrays, always summed in index order. Every analysis of every dataset calls them. Commons Statistics has them too, but it
 * would add three jars to the shared model, and it gives one value the variance 0, which would pass for a real one.
 */
public final class Sums {
    private Sums() {}

    public static double mean(double[] x) {
        double sum = 0;
        for (double value : x) {
            sum += value - x[0];
        }
        // Summing offsets from the first value makes the mean of equal values exactly that value.
        return x.length == 0 ? Double.NaN : x[0] + sum / x.length;
    }

    /** The sample variance, with divisor n − 1. */
    public static double variance(double[] x) {
        double mean = mean(x);
        double sum = 0;
        for (double value : x) {
            sum += (value - mean) * (value - mean);
        }
        return x.length < 2 ? Double.NaN : sum / (x.length - 1);
    }

    public static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += x[k] * y[k];
        }
        return sum;
    }

    /** R's default (type 7) quantile of sorted values. */
    public static double quantile(double[] sorted, double p) {
        double at = p * (sorted.length - 1);
        int below = (int) at;
        double share = at - below;
        return share == 0 || sorted[below] == sorted[below + 1]
                ? sorted[below]
                : (1 - share) * sorted[below] + share * sorted[below + 1];
    }
}
