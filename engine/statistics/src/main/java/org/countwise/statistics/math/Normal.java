package org.countwise.statistics.math;

import org.apache.commons.numbers.gamma.Erfcx;

/** The standard normal distribution, to full relative precision in the lower tail. Reflect for the upper one. */
public final class Normal {
    public static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double LOG_HALF = Math.log(0.5);
    private static final double LOG_SMALLEST = -700;

    private Normal() {}

    public static double logDensity(double z) {
        return -0.5 * z * z - LOG_ROOT_TWO_PI;
    }

    public static double cdf(double z) {
        return Math.abs(z) < NormalTables.REACH ? NormalTables.cdf(z) : NormalTables.libraryCdf(z);
    }

    public static double logCdf(double z) {
        if (z > 0) {
            return Math.log1p(-cdf(-z));
        }
        return z > -30 ? Math.log(cdf(z)) : Math.log(0.5 * Erfcx.value(-z / ROOT_TWO)) - 0.5 * z * z;
    }

    public static double quantile(double p) {
        return NormalTables.quantile(p);
    }

    /** The quantile of a probability given as its logarithm, which may lie below that of the smallest double. */
    public static double quantileOfLog(double logP) {
        if (logP > LOG_HALF) {
            return -quantile(Math.max(0, -Math.expm1(logP)));
        }
        if (logP > LOG_SMALLEST || logP == Double.NEGATIVE_INFINITY) {
            return quantile(Math.exp(logP));
        }
        double z = -Math.sqrt(-2 * logP - Math.log(-4 * Math.PI * logP));
        for (int step = 0; step < 3; step++) {
            z -= (logCdf(z) - logP) * Math.sqrt(Math.PI / 2) * Erfcx.value(-z / ROOT_TWO);
        }
        return z;
    }
}
