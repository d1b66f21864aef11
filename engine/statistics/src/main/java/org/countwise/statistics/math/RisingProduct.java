package org.countwise.statistics.math;

/**
 * G(y) = the sum over k &lt; y of log(1 + alpha k), and its derivatives in alpha: the part of the negative binomial
 * log mass that is usually written with gamma functions, which cancel badly as alpha goes to zero. Small counts are
 * summed, and the rest of a large one comes from the Euler–Maclaurin formula.
 */
public final class RisingProduct {
    public static final int SUMMED = 64;

    private final double alpha;
    private final double[] value;
    private final double[] slope;
    private final double[] curvature;
    private final double valueShift;
    private final double slopeShift;
    private final double curvatureShift;

    public RisingProduct(double alpha) {
        this(alpha, Integer.MAX_VALUE);
    }

    /** It must then be asked of no count above {@code largest}. */
    public RisingProduct(double alpha, int largest) {
        this.alpha = alpha;
        int summed = Math.min(SUMMED, largest);
        value = new double[summed + 1];
        slope = new double[summed + 1];
        curvature = new double[summed + 1];
        for (int k = 0; k < summed; k++) {
            double share = k / (1 + alpha * k);
            value[k + 1] = value[k] + Elementary.log(1 + alpha * k);
            slope[k + 1] = slope[k] + share;
            curvature[k + 1] = curvature[k] - share * share;
        }
        valueShift = largest > SUMMED ? value[SUMMED] - smoothValue(SUMMED) : Double.NaN;
        slopeShift = largest > SUMMED ? slope[SUMMED] - smoothSlope(SUMMED) : Double.NaN;
        curvatureShift = largest > SUMMED ? curvature[SUMMED] - smoothCurvature(SUMMED) : Double.NaN;
    }

    public double value(int y) {
        return y <= SUMMED ? value[y] : valueShift + smoothValue(y);
    }

    public double slope(int y) {
        return y <= SUMMED ? slope[y] : slopeShift + smoothSlope(y);
    }

    public double curvature(int y) {
        return y <= SUMMED ? curvature[y] : curvatureShift + smoothCurvature(y);
    }

    private double smoothValue(double y) {
        double x = alpha * y;
        double f = LogRatio.value(x);
        double c = alpha / (1 + x);
        return y * ((1 + x) * f - 1) - 0.5 * x * f + c * (1. / 12 - c * c * (1. / 360 - c * c / 1260));
    }

    private double smoothSlope(double y) {
        double x = alpha * y;
        double q = 1 / (1 + x);
        double f = LogRatio.value(x);
        double c = alpha * q;
        return y * y * (f + (1 + x) * LogRatio.slope(x, f))
                - 0.5 * y * q
                + q * q * (1. / 12 - c * c * (1. / 120 - c * c / 252));
    }

    private double smoothCurvature(double y) {
        double x = alpha * y;
        double q = 1 / (1 + x);
        double first = LogRatio.slope(x, LogRatio.value(x));
        double c = alpha * q;
        return y * y * y * (2 * first + (1 + x) * LogRatio.curvature(x, first))
                + 0.5 * y * y * q * q
                - 2 * y * q * q * q * (1. / 12 - c * c / 120)
                - q * q * q * q * c / 60;
    }
}
