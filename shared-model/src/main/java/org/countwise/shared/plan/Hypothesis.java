package org.countwise.shared.plan;

import org.jspecify.annotations.Nullable;

/**
 * What an estimate is tested against.
 *
 * @param nullEstimate on the scale of the estimate
 * @param only the one side on which an interval counts as significant, for a margin; null for either
 */
public record Hypothesis(
        Scale scale, double nullEstimate, @Nullable Side only) {
    public static Hypothesis noEffect(Scale scale) {
        return new Hypothesis(scale, 0, null);
    }

    public double nullValue() {
        return scale.value(nullEstimate);
    }

    /** Whether significance is to be looked for below the null value, given an estimate. */
    public boolean below(double estimate) {
        return only != null ? only == Side.LOWER : estimate < nullEstimate;
    }
}
