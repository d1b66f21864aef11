package org.countwise.input.parse;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Matches one column's values to labels in the plan, once it has seen how the whole column spells them. */
final class LabelMatcher {
    private static final int EXAMPLES = 21;
    private static final int MOST_SPELLINGS = 10_000;

    private final List<String> planned;
    private final Set<String> plannedSet;
    private final Set<Double> numbers = new HashSet<>();
    private final Set<String> candidates = new HashSet<>();
    private final Set<String> examples = new TreeSet<>(Labels.ORDER);
    private @Nullable Map<String, Integer> matches;

    /** With {@code exactOnly}, as for participant ids, a value never matches merely because it is the same number. */
    LabelMatcher(List<String> planned, boolean exactOnly) {
        this.planned = planned;
        plannedSet = new HashSet<>(planned);
        if (!exactOnly) {
            planned.stream().map(Labels::number).filter(x -> !x.isNaN()).forEach(numbers::add);
        }
    }

    /** Notes a value in the first pass over the rows, and returns whether it might match a label. */
    boolean see(String value) {
        if (candidates.contains(value)) {
            return true;
        }
        if (examples.size() < EXAMPLES) {
            examples.add(value);
        }
        boolean candidate = plannedSet.contains(value)
                || (!numbers.isEmpty() && candidates.size() < MOST_SPELLINGS && numbers.contains(Labels.number(value)));
        if (candidate) {
            candidates.add(value);
        }
        return candidate;
    }

    /** Returns the index of the plan's label that the value stands for, or −1. */
    int indexOf(String value) {
        if (matches == null) {
            matches = Labels.match(planned, candidates);
        }
        return matches.getOrDefault(value, -1);
    }

    boolean saw(String value) {
        return candidates.contains(value);
    }

    /** Returns the plan's labels that nothing in the column stands for. */
    List<String> unmatched() {
        Set<Integer> matched = candidates.stream().map(this::indexOf).collect(Collectors.toSet());
        return IntStream.range(0, planned.size())
                .filter(k -> !matched.contains(k))
                .mapToObj(planned::get)
                .toList();
    }

    Set<String> examples() {
        return examples;
    }
}
