package org.countwise.input.assemble;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.countwise.input.parse.MissingValues;
import org.countwise.shared.plan.EventSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/** Tells events and deaths from other rows, by the codes in {@code data.status}. */
final class StatusCodes {
    enum Meaning {
        EVENT,
        DEATH,
        OTHER
    }

    private static final int MOST_CODES = 1000;

    private final EventSpec.Status spec;
    private final Map<String, Meaning> seen = new HashMap<>();

    StatusCodes(EventSpec.Status spec) {
        this.spec = spec;
    }

    Meaning of(String code) {
        Meaning meaning = seen.get(code);
        if (meaning == null) {
            meaning = isAmong(spec.event(), code)
                    ? Meaning.EVENT
                    : isAmong(spec.death(), code) ? Meaning.DEATH : Meaning.OTHER;
            if (seen.size() < MOST_CODES || meaning != Meaning.OTHER) {
                seen.put(code, meaning);
            }
        }
        return meaning;
    }

    private static boolean isAmong(List<String> codes, String code) {
        return codes.contains(code) || !Labels.match(codes, List.of(code)).isEmpty();
    }

    void report(List<String> notes, Problems problems) {
        List<String> others = seen.keySet().stream()
                .filter(code -> seen.get(code) == Meaning.OTHER)
                .sorted(Labels.ORDER)
                .toList();
        String column = "column " + Labels.quote(spec.column());
        if (!seen.containsValue(Meaning.EVENT)) {
            problems.add(
                    "data.status",
                    "No row has a code of data.status.event in " + column + ". Its other codes are "
                            + Labels.list(others) + ".");
        }
        for (String code : others) {
            Stream.concat(spec.event().stream(), spec.death().stream())
                    .filter(listed -> Labels.alike(listed, code))
                    .findFirst()
                    .ifPresent(listed -> problems.add(
                            "data.status",
                            "The code " + Labels.quote(code) + " in " + column + " is not spelled like the plan's "
                                    + Labels.quote(listed)
                                    + ". Spell each code in one way, or list both in data.status."));
            if (MissingValues.isMissingWord(code) && !code.equalsIgnoreCase("none")) {
                problems.warn(
                        "Rows with " + Labels.quote(code) + " in " + column
                                + " (data.status) were taken to have no event. If their status is unknown, fill it in or remove them.");
            }
        }
        if (!others.isEmpty()) {
            notes.add("Rows with " + Labels.list(others) + " in " + column + " only show follow-up.");
        }
    }
}
