package org.countwise.input.plan.yaml;

import java.util.function.DoublePredicate;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A type of number: those between two bounds, either of which may be infinite.
 *
 * @param words completes the message "must be ...", as in "a positive number"
 * @param further a test that the bounds cannot express, which the schema leaves out
 */
public record Range(
        double least,
        boolean leastIncluded,
        double most,
        boolean mostIncluded,
        String words,
        @Nullable DoublePredicate further)
        implements ValueType<Double> {
    public static final Range NUMBER = closed(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, "a number");
    public static final Range POSITIVE = above(0, Double.POSITIVE_INFINITY, "a positive number");
    public static final Range SHARE = closed(0, 1, "a number from 0 to 1");

    /** Both bounds are included. */
    public static Range closed(double least, double most, String words) {
        return new Range(least, true, most, true, words, null);
    }

    /** Neither bound is included. */
    public static Range open(double least, double most, String words) {
        return new Range(least, false, most, false, words, null);
    }

    /** Only the upper bound is included. */
    public static Range above(double least, double most, String words) {
        return new Range(least, false, most, true, words, null);
    }

    public static Range atLeast(int least) {
        return closed(least, Double.POSITIVE_INFINITY, "a number of at least " + least);
    }

    public Range and(DoublePredicate test) {
        return new Range(least, leastIncluded, most, mostIncluded, words, test);
    }

    private boolean holds(double x) {
        return (leastIncluded ? x >= least : x > least)
                && (mostIncluded ? x <= most : x < most)
                && (further == null || further.test(x));
    }

    @Override
    public Double read(YamlNode node, @Nullable Double fallback) {
        double value = node.present() ? Numbers.parse(node.text()) : Double.NaN;
        if (holds(value)) {
            return value;
        }
        if (node.isScalar()) {
            node.refuseAlone("must be " + words + ", not " + Labels.quote(node.text()) + ".");
        }
        return fallback != null ? fallback : holds(0) ? 0 : holds(1) ? 1 : least / 2 + most / 2;
    }
}
