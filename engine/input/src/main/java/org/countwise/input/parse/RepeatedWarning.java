package org.countwise.input.parse;

import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/** Counts the occurrences of one problem and remembers the first, so that a single warning covers them all. */
public final class RepeatedWarning {
    private long total;
    private String first = "";

    public void add(Supplier<String> place) {
        if (total++ == 0) {
            first = place.get();
        }
    }

    public long total() {
        return total;
    }

    /**
     * Warns if there was any occurrence. {@code message} is given the number with its noun, as in "3 rows", and the
     * first place.
     */
    public void warn(Problems problems, String noun, BiFunction<String, String, String> message) {
        if (total > 0) {
            problems.warn(message.apply(Labels.count(total, noun), first));
        }
    }
}
