package org.countwise.input.parse;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.table.Row;
import org.countwise.input.table.Table;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/** Refuses several rows where there should be one, and names the columns that tell them apart. */
final class RepeatedRows {
    private static final int EXPLAINED = 5;
    private static final Pattern SITE =
            Pattern.compile("(?i).*(site|cent(er|re)|clinic|hospital|country|invid|investigator).*|study(id)?");

    private RepeatedRows() {}

    static void inCounts(List<ParticipantRows> people, Table table, VisitLayout layout, Problems problems) {
        String advice = layout.listsEvents()
                ? " With a column for each event in data.day, each participant has one row."
                : layout.byDay() ? " If each row is an event, name the participants' last day in data.followUp." : "";
        report(
                people,
                table,
                problems,
                "data.where",
                advice,
                (slot, k) -> k != layout.countColumn(slot) && k != layout.exposureColumn(slot));
    }

    static void inParticipantFile(List<ParticipantRows> people, Table table, Problems problems) {
        report(
                people,
                table,
                problems,
                "data.participantsWhere",
                " The participant file must have one row for each.",
                (slot, k) -> true);
    }

    /**
     * Refuses each repeated row. {@code telling} says, for a slot and a column, whether a difference there could
     * explain the second row.
     */
    private static void report(
            List<ParticipantRows> people,
            Table table,
            Problems problems,
            String filter,
            String advice,
            BiPredicate<Integer, Integer> telling) {
        List<ParticipantRows> repeated =
                people.stream().filter(person -> person.repeat != null).toList();
        if (repeated.isEmpty()) {
            return;
        }
        Set<Long> wanted = new HashSet<>();
        repeated.stream()
                .limit(EXPLAINED)
                .map(person -> requireNonNull(person.repeat))
                .forEach(repeat -> wanted.addAll(List.of(repeat.first(), repeat.second())));
        Map<Long, Row> rows = new HashMap<>();
        table.forEach(new Problems(), row -> {
            if (wanted.contains(row.number())) {
                rows.put(row.number(), row);
            }
        });
        for (ParticipantRows person : repeated) {
            ParticipantRows.Repeat repeat = requireNonNull(person.repeat);
            problems.add(
                    "repeated " + filter,
                    filter,
                    () -> person.at(table, repeat.second()) + "a second row" + repeat.what() + ", after row "
                            + repeat.first() + ". "
                            + difference(
                                    table,
                                    requireNonNull(rows.get(repeat.first())),
                                    requireNonNull(rows.get(repeat.second())),
                                    filter,
                                    k -> telling.test(repeat.slot(), k))
                            + advice);
        }
    }

    private static String difference(Table table, Row first, Row second, String filter, IntPredicate telling) {
        Set<Integer> adam = Stream.of("PARAMCD", "DTYPE", "ANL01FL", "ATPT")
                .map(table::optional)
                .collect(Collectors.toSet());
        IntPredicate isSite = k -> SITE.matcher(table.columns().get(k)).matches();
        List<Integer> differing = IntStream.range(0, table.columns().size())
                .filter(telling)
                .filter(k -> !table.columns().get(k).isEmpty() && !first.get(k).equals(second.get(k)))
                .boxed()
                .sorted(Comparator.comparing((Integer k) -> !adam.contains(k)).thenComparing(k -> !isSite.test(k)))
                .limit(3)
                .toList();
        if (differing.isEmpty()) {
            return "No other column tells them apart, so remove one.";
        }
        String columns = differing.stream()
                .map(k -> Labels.printable(table.columns().get(k)) + " (" + Labels.quote(first.get(k)) + " and "
                        + Labels.quote(second.get(k)) + ")")
                .collect(Collectors.joining(", "));
        int lead = differing.get(0);
        String unique = "data.participant must name a column that is unique in the whole trial";
        if (isSite.test(lead)) {
            return "They differ in " + columns + ", so they look like two people. " + unique + ": join "
                    + Labels.printable(table.columns().get(lead)) + " and the id into one.";
        }
        return "They differ in " + columns + ". Keep one with " + filter
                + (adam.contains(lead) ? "." : " or, if they are two people, " + unique + ".");
    }
}
