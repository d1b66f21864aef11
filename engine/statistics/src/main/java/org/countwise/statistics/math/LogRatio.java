package org.countwise.statistics.math;

/**
 * f(x) = log(1 + x) / x and its derivatives, for x ≥ 0. With x = alpha mu it writes the negative binomial's
 * log(1 + alpha mu) / alpha in a form that stays exact as alpha goes to zero.
 */
public final class LogRatio {
    /** Below this the closed forms of the derivatives cancel, and the power series takes over. */
    private static final double SMALL = 0.02;

    private LogRatio() {}

    public static double value(double x) {
        double u = 1 + x;
        // Dividing by the rounded u - 1 cancels the rounding error of u.
        return u == 1 ? 1 : Elementary.log(u) / (u - 1);
    }

    public static double slope(double x, double value) {
        if (x > SMALL) {
            return (1 / (1 + x) - value) / x;
        }
        return -0.5 + x * (2. / 3 - x * (0.75 - x * (0.8 - x * (5. / 6 - x * (6. / 7 - x * (0.875 - x * (8. / 9)))))));
    }

    public static double curvature(double x, double slope) {
        if (x > SMALL) {
            return (-1 / ((1 + x) * (1 + x)) - 2 * slope) / x;
        }
        return 2. / 3 - x * (1.5 - x * (2.4 - x * (10. / 3 - x * (30. / 7 - x * (5.25 - x * (56. / 9))))));
    }
}
