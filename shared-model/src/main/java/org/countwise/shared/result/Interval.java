package org.countwise.shared.result;

import org.countwise.shared.plan.Scale;

/** A reported value with its confidence limits. */
public record Interval(double value, double lower, double upper) {
    /** Creates an interval from an estimate and its distance to each limit, both on the pooling scale. */
    public static Interval around(double estimate, double halfWidth, Scale scale) {
        return new Interval(
                scale.value(estimate), scale.value(estimate - halfWidth), scale.value(estimate + halfWidth));
    }
}
