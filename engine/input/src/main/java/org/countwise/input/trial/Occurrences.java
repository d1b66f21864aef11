package org.countwise.input.trial;

import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/** How often something happened, and where it happened first, for one warning about them all. */
final class Occurrences {
    private long total;
    private String first = "";

    void add(Supplier<String> place) {
        if (total++ == 0) {
            first = place.get();
        }
    }

    long total() {
        return total;
    }

    /** If it happened at all, warns with the message for so many of the noun, and the first place. */
    void warn(Problems problems, String noun, BiFunction<String, String, String> message) {
        if (total > 0) {
            problems.warn(message.apply(Labels.count(total, noun), first));
        }
    }
}
