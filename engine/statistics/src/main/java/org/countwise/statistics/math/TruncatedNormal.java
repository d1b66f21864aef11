package org.countwise.statistics.math;

/** The standard normal distribution restricted to an interval. An interval in the upper tail is reflected, so that no digits are lost. */
public final class TruncatedNormal {
    private static final double FAR = -30;

    private TruncatedNormal() {}

    /** The value with a share {@code u} of the interval's probability below it. */
    public static double quantile(double lower, double upper, double u) {
        if (lower + upper > 0) {
            return -quantile(-upper, -lower, 1 - u);
        }
        double z;
        if (upper > FAR) {
            double below = Normal.cdf(lower);
            z = Normal.quantile(below + u * (Normal.cdf(upper) - below));
        } else {
            double logUpper = Normal.logCdf(upper);
            double share = Math.exp(Normal.logCdf(lower) - logUpper);
            z = Normal.quantileOfLog(logUpper + Math.log(share + u * (1 - share)));
        }
        return Math.min(upper, Math.max(lower, z));
    }

    public static double logProbability(double lower, double upper) {
        if (lower + upper > 0) {
            return logProbability(-upper, -lower);
        }
        if (upper > FAR) {
            return Math.log(Normal.cdf(upper) - Normal.cdf(lower));
        }
        double logUpper = Normal.logCdf(upper);
        return logUpper + Math.log(-Math.expm1(Normal.logCdf(lower) - logUpper));
    }

    public static double probability(double lower, double upper) {
        return lower + upper > 0 ? Normal.cdf(-lower) - Normal.cdf(-upper) : Normal.cdf(upper) - Normal.cdf(lower);
    }
}
