package org.countwise.input.trial;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.table.Row;
import org.countwise.input.table.Table;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/** Refuses several rows for one participant and visit, and names the columns that tell them apart. */
final class RepeatedRows {
    private static final int EXPLAINED = 5;

    private RepeatedRows() {}

    static void report(List<Participant> people, Table table, VisitLayout layout, Problems problems) {
        List<Participant> repeated =
                people.stream().filter(person -> person.repeatedRow > 0).toList();
        if (repeated.isEmpty()) {
            return;
        }
        Set<Long> wanted = new HashSet<>();
        repeated.stream()
                .limit(EXPLAINED)
                .forEach(person -> wanted.addAll(List.of(person.repeatedRow, person.rows[person.repeatedVisit])));
        Map<Long, Row> rows = new HashMap<>();
        table.forEach(new Problems(), row -> {
            if (wanted.contains(row.number())) {
                rows.put(row.number(), row);
            }
        });
        for (Participant person : repeated) {
            problems.add("repeated", "data.where", () -> {
                long first = person.rows[person.repeatedVisit];
                String what = layout.isLong()
                        ? "a second row for visit "
                                + Labels.quote(layout.visits().get(person.repeatedVisit))
                        : "a second row";
                return person.at(table, person.repeatedRow) + what + ", after row " + first + ". "
                        + difference(
                                table,
                                layout,
                                person.repeatedVisit,
                                requireNonNull(rows.get(first)),
                                requireNonNull(rows.get(person.repeatedRow)));
            });
        }
    }

    private static String difference(Table table, VisitLayout layout, int visit, Row first, Row second) {
        Set<Integer> adam = Stream.of("PARAMCD", "DTYPE", "ANL01FL", "ATPT")
                .map(table::optional)
                .collect(Collectors.toSet());
        List<String> differing = IntStream.range(0, table.columns().size())
                .filter(k -> k != layout.countColumn(visit) && k != layout.exposureColumn(visit))
                .filter(k -> !table.columns().get(k).isEmpty() && !first.get(k).equals(second.get(k)))
                .boxed()
                .sorted(Comparator.comparing(k -> !adam.contains(k)))
                .limit(3)
                .map(k -> Labels.printable(table.columns().get(k)) + " (" + Labels.quote(first.get(k)) + " and "
                        + Labels.quote(second.get(k)) + ")")
                .toList();
        return differing.isEmpty()
                ? "No other column tells them apart, so remove one."
                : "They differ in " + String.join(", ", differing) + ". Keep one with data.where.";
    }
}
