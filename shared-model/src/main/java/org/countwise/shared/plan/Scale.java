package org.countwise.shared.plan;

/** The scale on which a quantity is pooled. The "estimate" is on that scale, where 0 is no effect, and the "value" is what is reported. */
public enum Scale implements Keyed {
    /** Ratios and rates. */
    LOG,
    /** Proportions. */
    LOGIT,
    /** Differences. */
    IDENTITY,
    /** Proportions that may be 0 or 1, and so are pooled as they are. A limit beyond those ends is brought back to them. */
    PROPORTION,
    /** Median rates, which may be 0, and so are pooled as they are. A limit below 0 is brought back to it. */
    NON_NEGATIVE;

    public double value(double estimate) {
        return switch (this) {
            case LOG -> Math.exp(estimate);
            case LOGIT -> 1 / (1 + Math.exp(-estimate));
            case IDENTITY -> estimate;
            case PROPORTION -> Math.max(0, Math.min(1, estimate));
            case NON_NEGATIVE -> Math.max(0, estimate);
        };
    }

    public double estimate(double value) {
        return switch (this) {
            case LOG -> Math.log(value);
            case LOGIT -> Math.log(value / (1 - value));
            case IDENTITY, PROPORTION, NON_NEGATIVE -> value;
        };
    }

    /** The derivative of the value with respect to the estimate. */
    public double slope(double value) {
        return switch (this) {
            case LOG -> value;
            case LOGIT -> value * (1 - value);
            case IDENTITY, PROPORTION, NON_NEGATIVE -> 1;
        };
    }
}
