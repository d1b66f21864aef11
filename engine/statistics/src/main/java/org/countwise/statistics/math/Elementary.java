package org.countwise.statistics.math;

/**
 * The exponential and the logarithm from small tables, for the loops that call them millions of times. The compiler can inline these, which
 * makes them about twice as fast as {@link Math}'s.
 */
public final class Elementary {
    private static final int BITS = 8;
    private static final int POINTS = 1 << BITS;
    private static final int FRACTION_BITS = 52;
    private static final long ONE = Double.doubleToRawLongBits(1);

    // The log of 2 in two parts. The first has so few bits that its multiples are exact.
    private static final double LOG_TWO = 0x1.62e42feep-1;
    private static final double REST_OF_LOG_TWO = 0x1.a39ef35793c76p-33;

    /** Adding this rounds a number to a whole one, which is then in the sum's last bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double[] POWERS = new double[POINTS];
    private static final double[] LOGS = new double[POINTS];
    private static final double[] INVERSES = new double[POINTS];

    static {
        for (int k = 0; k < POINTS; k++) {
            POWERS[k] = StrictMath.pow(2, (double) k / POINTS);
            LOGS[k] = StrictMath.log(1 + (double) k / POINTS);
            INVERSES[k] = 1 / (1 + (double) k / POINTS);
        }
    }

    private Elementary() {}

    /** Within two units in the last place. */
    public static double exp(double x) {
        if (!(Math.abs(x) < 700)) {
            return Math.exp(x);
        }
        double rounded = x * (POINTS / (LOG_TWO + REST_OF_LOG_TWO)) + ROUNDER;
        long steps = Double.doubleToRawLongBits(rounded);
        double whole = rounded - ROUNDER;
        double r = x - whole * (LOG_TWO / POINTS) - whole * (REST_OF_LOG_TWO / POINTS);
        double power = Double.longBitsToDouble(
                Double.doubleToRawLongBits(POWERS[(int) steps & (POINTS - 1)]) + (steps >> BITS << FRACTION_BITS));
        double square = r * r;
        return power + power * (r + square * (0.5 + r * (1. / 6) + square * (1. / 24)));
    }

    /** Within three units in the last place from 1 upward. Below 1, its error is that of a number near 1, so it loses digits just below 1. */
    public static double log(double x) {
        if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
            return Math.log(x);
        }
        long bits = Double.doubleToRawLongBits(x);
        int point = (int) (bits >> (FRACTION_BITS - BITS)) & (POINTS - 1);
        double exponent = (int) ((bits - ONE) >> FRACTION_BITS);
        double r = (Double.longBitsToDouble((bits & ((1L << (FRACTION_BITS - BITS)) - 1)) | ONE) - 1) * INVERSES[point];
        double square = r * r;
        double series = (r * (1. / 3) - 0.5) + square * ((r * 0.2 - 0.25) + square * (r * (1. / 7) - 1. / 6));
        return (exponent * LOG_TWO + LOGS[point]) + (r + (exponent * REST_OF_LOG_TWO + square * series));
    }
}
