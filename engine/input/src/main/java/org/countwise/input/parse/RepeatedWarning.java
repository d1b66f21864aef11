package org.countwise.input.parse;

import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/** How often something happened, and where it happened first, for one warning about them all. */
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

    /** If it happened at all, warns with the message for so many of the noun, and the first place. */
    public void warn(Problems problems, String noun, BiFunction<String, String, String> message) {
        if (total > 0) {
            problems.warn(message.apply(Labels.count(total, noun), first));
        }
    }
}
