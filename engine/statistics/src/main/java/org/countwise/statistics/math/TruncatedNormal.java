package org.countwise.statistics.math;

/** The standard normal distribution restricted to an interval. An interval in the upper tail is reflected, so that no digits are lost. */
public final class TruncatedNormal {
    private static final double FAR = -30;

    private final boolean reflected;
    private final double lower;
    private final double upper;

    // The CDF at the two ends. Far in the tail, these are its logs.
    private final double below;
    private final double upTo;

    public TruncatedNormal(double from, double to) {
        reflected = from + to > 0;
        lower = reflected ? -to : from;
        upper = reflected ? -from : to;
        below = upper > FAR ? (lower == Double.NEGATIVE_INFINITY ? 0 : Normal.cdf(lower)) : Normal.logCdf(lower);
        upTo = upper > FAR ? Normal.cdf(upper) : Normal.logCdf(upper);
    }

    /** The value with this share of the interval's probability below it. */
    public double quantile(double share) {
        double u = reflected ? 1 - share : share;
        double z;
        if (upper > FAR) {
            z = Normal.quantile(below + u * (upTo - below));
        } else {
            double ratio = Math.exp(below - upTo);
            z = Normal.quantileOfLog(upTo + Math.log(ratio + u * (1 - ratio)));
        }
        double inside = z < lower ? lower : z > upper ? upper : z;
        return reflected ? -inside : inside;
    }

    public double logProbability() {
        return upper > FAR ? Elementary.log(upTo - below) : upTo + Math.log(-Math.expm1(below - upTo));
    }

    public double probability() {
        return upper > FAR ? upTo - below : Math.exp(logProbability());
    }
}
