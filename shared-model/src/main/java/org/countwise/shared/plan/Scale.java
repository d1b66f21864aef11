package org.countwise.shared.plan;

/** The scale on which a quantity is pooled. The "estimate" is on that scale, where 0 is no effect, and the "value" is what is reported. */
public enum Scale implements Keyed {
    /** Ratios and rates. */
    LOG,
    /** Proportions. */
    LOGIT,
    /** Differences. */
    IDENTITY;

    public double value(double estimate) {
        return switch (this) {
            case LOG -> Math.exp(estimate);
            case LOGIT -> 1 / (1 + Math.exp(-estimate));
            case IDENTITY -> estimate;
        };
    }

    public double estimate(double value) {
        return switch (this) {
            case LOG -> Math.log(value);
            case LOGIT -> Math.log(value / (1 - value));
            case IDENTITY -> value;
        };
    }

    /** The derivative of the value with respect to the estimate. */
    public double slope(double value) {
        return switch (this) {
            case LOG -> value;
            case LOGIT -> value * (1 - value);
            case IDENTITY -> 1;
        };
    }
}
