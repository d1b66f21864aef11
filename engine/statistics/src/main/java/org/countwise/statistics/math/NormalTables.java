package org.countwise.statistics.math;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * The normal CDF and quantile as Taylor series about tabulated points, which the sampler evaluates millions of times.
 * The points' values come from Commons Numbers, and the higher terms from the functions' differential equations.
 */
final class NormalTables {
    /** The CDF is tabulated for |z| below this. */
    static final double REACH = 8;

    /** The quantile is tabulated from here to one half. */
    private static final double SMALLEST = 0x1p-24;

    private static final double ROOT_TWO = Math.sqrt(2);
    private static final int POINTS_IN_A_UNIT = 32;
    private static final int CDF_TERMS = 10;
    private static final int QUANTILE_TERMS = 8;

    /** A probability's exponent and first five bits name its segment, so segments shrink toward the tail. */
    private static final int SHIFT = 47;

    private static final long FIRST_SEGMENT = Double.doubleToRawLongBits(SMALLEST) >>> SHIFT;
    private static final double[] CDF = cdfSeries();
    private static final double[] QUANTILE = quantileSeries();

    private NormalTables() {}

    static double libraryCdf(double z) {
        return 0.5 * Erfc.value(-z / ROOT_TWO);
    }

    static double libraryQuantile(double p) {
        return -ROOT_TWO * InverseErfc.value(2 * p);
    }

    static double cdf(double z) {
        int point = (int) ((z + REACH) * POINTS_IN_A_UNIT + 0.5);
        double h = z - ((double) point / POINTS_IN_A_UNIT - REACH);
        int at = point * CDF_TERMS;
        double[] c = CDF;
        double square = h * h;
        double odd =
                c[at + 1] + square * (c[at + 3] + square * (c[at + 5] + square * (c[at + 7] + square * c[at + 9])));
        double even = c[at + 2] + square * (c[at + 4] + square * (c[at + 6] + square * c[at + 8]));
        return c[at] + (h * odd + square * even);
    }

    static double quantile(double probability) {
        // The two halves are told apart by masks, because a branch between them cannot be predicted.
        long lower = Double.doubleToRawLongBits(probability - 0.5) >> 63;
        long bits = (Double.doubleToRawLongBits(probability) & lower)
                | (Double.doubleToRawLongBits(1 - probability) & ~lower);
        double p = Double.longBitsToDouble(bits);
        if (!(p >= SMALLEST)) {
            return libraryQuantile(probability);
        }
        long segment = bits >>> SHIFT;
        double h = p - middle(segment);
        int at = (int) (segment - FIRST_SEGMENT) * QUANTILE_TERMS;
        double[] c = QUANTILE;
        double square = h * h;
        double odd = c[at + 1] + square * (c[at + 3] + square * (c[at + 5] + square * c[at + 7]));
        double even = c[at + 2] + square * (c[at + 4] + square * c[at + 6]);
        long z = Double.doubleToRawLongBits(c[at] + (h * odd + square * even));
        return Double.longBitsToDouble((z & Long.MAX_VALUE) | (lower << 63));
    }

    private static double middle(long segment) {
        return Double.longBitsToDouble(segment << SHIFT | 1L << (SHIFT - 1));
    }

    /** The Taylor coefficients of the CDF F about each tabulated point, from the equation F'' = −z F'. */
    private static double[] cdfSeries() {
        double[] series = new double[((int) (2 * REACH * POINTS_IN_A_UNIT) + 1) * CDF_TERMS];
        for (int at = 0; at < series.length; at += CDF_TERMS) {
            double z = (double) at / (CDF_TERMS * POINTS_IN_A_UNIT) - REACH;
            series[at] = libraryCdf(z);
            series[at + 1] = Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
            for (int n = 2; n < CDF_TERMS; n++) {
                series[at + n] = -(z * (n - 1) * series[at + n - 1] + (n - 2) * series[at + n - 2]) / (n * (n - 1));
            }
        }
        return series;
    }

    /** The n-th derivative is P(n, z) / φ(z)^n, with P(1) = 1 and P(n + 1) = P'(n) + n z P(n). */
    private static double[] quantileSeries() {
        int segments = (int) ((Double.doubleToRawLongBits(0.5) >>> SHIFT) - FIRST_SEGMENT) + 1;
        double[] series = new double[segments * QUANTILE_TERMS];
        for (int segment = 0; segment < segments; segment++) {
            double z = libraryQuantile(middle(FIRST_SEGMENT + segment));
            double w = Math.sqrt(2 * Math.PI) * Math.exp(0.5 * z * z);
            double s = z * z;
            double[] polynomials = {
                1,
                z,
                1 + 2 * s,
                z * (7 + 6 * s),
                7 + s * (46 + 24 * s),
                z * (127 + s * (326 + 120 * s)),
                127 + s * (1740 + s * (2556 + 720 * s))
            };
            series[segment * QUANTILE_TERMS] = z;
            double factor = 1;
            for (int n = 1; n < QUANTILE_TERMS; n++) {
                factor *= w / n;
                series[segment * QUANTILE_TERMS + n] = polynomials[n - 1] * factor;
            }
        }
        return series;
    }
}
