package org.countwise.shared.plan;

/** How an estimate, which is pooled, relates to its value, which is reported. No effect is an estimate of 0. */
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

    /** The derivative of a value in its estimate. */
    public double slope(double value) {
        return switch (this) {
            case LOG -> value;
            case LOGIT -> value * (1 - value);
            case IDENTITY -> 1;
        };
    }
}
