package org.countwise.input.parse;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.table.Table;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/** Finds one person under two ids that differ only in letter case, spacing or leading zeros. */
final class IdSpellings {
    private IdSpellings() {}

    /**
     * Checks the ids of {@code people}, and of {@code strangers}, who have counts but are not in the participant file.
     */
    static void check(
            Map<String, ParticipantRows> people,
            Set<String> strangers,
            Table table,
            VisitLayout layout,
            Problems problems) {
        RepeatedWarning doubtful = new RepeatedWarning();
        for (List<String> ids : Labels.lookalikes(Stream.concat(people.keySet().stream(), strangers.stream())
                .sorted(Labels.ORDER)
                .toList())) {
            List<ParticipantRows> known =
                    ids.stream().map(people::get).filter(Objects::nonNull).toList();
            boolean split = known.size() == ids.size()
                    ? neverCoincide(known, layout)
                    : known.stream().anyMatch(person -> !person.hasRows || layout.byDay());
            if (split) {
                problems.add(
                        "id spelling",
                        "data.participant",
                        () -> table.name() + ": the ids " + Labels.list(ids)
                                + " (data.participant) look like one person, "
                                + (known.size() == ids.size()
                                        ? "whose rows would be split between them."
                                        : "whose rows would not be found, since the participant file has only "
                                                + Labels.quote(known.get(0).id) + ".")
                                + " Spell each id in one way.");
            } else if (!known.isEmpty()) {
                doubtful.add(() -> Labels.list(ids));
            }
        }
        doubtful.warn(
                problems,
                "such group",
                (many, first) -> table.name() + ": the ids " + first
                        + " (data.participant) differ only in letter case, spacing or leading zeros (" + many
                        + "). They are taken for different people; if they are one, spell the id in one way.");
    }

    /**
     * True when each id has rows and no two share a visit or a day, which suggests one person. Two people would share
     * some.
     */
    private static boolean neverCoincide(List<ParticipantRows> people, VisitLayout layout) {
        Set<Double> times = new HashSet<>();
        for (ParticipantRows person : people) {
            double[] own = layout.byDay()
                    ? person.dated.stream()
                            .mapToDouble(ParticipantRows.Reading::day)
                            .distinct()
                            .toArray()
                    : IntStream.range(0, person.slots.length)
                            .filter(slot -> person.slots[slot] != null)
                            .asDoubleStream()
                            .toArray();
            if (own.length == 0 || !Arrays.stream(own).allMatch(times::add)) {
                return false;
            }
        }
        return !layout.listsEvents();
    }
}
