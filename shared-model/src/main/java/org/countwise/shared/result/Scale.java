package org.countwise.shared.result;

/** How an estimate, which is pooled, relates to its value, which is reported. No effect is an estimate of 0. */
public enum Scale {
    /** Ratios and rates. */
    LOG,
    /** Differences. */
    IDENTITY;

    public double value(double estimate) {
        return this == LOG ? Math.exp(estimate) : estimate;
    }

    public double estimate(double value) {
        return this == LOG ? Math.log(value) : value;
    }
}
