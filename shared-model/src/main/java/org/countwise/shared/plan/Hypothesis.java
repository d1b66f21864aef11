package org.countwise.shared.plan;

import org.jspecify.annotations.Nullable;

/**
 * What an estimate is tested against.
 *
 * @param nullEstimate the null value on the scale of the estimate, such as the log of a ratio
 * @param only for a test against a margin, the side on which an interval is significant; null for a two-sided test
 */
public record Hypothesis(
        Scale scale, double nullEstimate, @Nullable Side only) {
    public static Hypothesis noEffect(Scale scale) {
        return new Hypothesis(scale, 0, null);
    }

    public double nullValue() {
        return scale.value(nullEstimate);
    }

    /** True when a significant result would lie below the null value. In a two-sided test the estimate's own side decides. */
    public boolean below(double estimate) {
        return only != null ? only == Side.LOWER : estimate < nullEstimate;
    }
}
