package org.countwise.input.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.countwise.input.table.Row;
import org.countwise.input.table.Table;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.VisitColumns;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;

/** Where a row of a long or a wide file keeps its counts. Visits are the schedule, and then the baseline visit. */
final class VisitLayout {
    private final List<String> visits;
    private final LabelMatcher matcher;
    private final int visitColumn;
    private final int[] countColumns;
    private final int[] exposureColumns;
    private final Map<String, Long> unscheduled = new TreeMap<>(Labels.ORDER);
    private long unscheduledRows;

    VisitLayout(Plan plan, Table table, Problems problems) {
        visits = new ArrayList<>(plan.input().visits());
        if (plan.input().baseline() != null && plan.input().baseline().visit() != null) {
            visits.add(plan.input().baseline().visit());
        }
        DataSpec spec = plan.input().data();
        matcher = new LabelMatcher(visits, false);
        visitColumn =
                spec.roles().visit() == null ? -1 : table.require(spec.roles().visit(), "data.visit", problems);
        countColumns = columns(spec.roles().count(), "data.count", table, problems);
        exposureColumns = columns(spec.roles().exposure(), "data.exposure", table, problems);
        if (spec.roles().visit() == null
                && Arrays.stream(countColumns).filter(k -> k >= 0).distinct().count()
                        < Arrays.stream(countColumns).filter(k -> k >= 0).count()) {
            problems.add("data.count", "data.count gives two visits the same column.");
        }
    }

    private int[] columns(@Nullable VisitColumns named, String field, Table table, Problems problems) {
        int[] columns = new int[visits.size()];
        Arrays.fill(
                columns, named == null || named.column() == null ? -1 : table.require(named.column(), field, problems));
        if (named != null) {
            Map<String, Integer> matches = Labels.match(visits, named.byVisit().keySet());
            named.byVisit().forEach((visit, column) -> {
                Integer j = matches.get(visit);
                if (j != null) {
                    columns[j] = table.require(column, field, problems);
                }
            });
        }
        return columns;
    }

    boolean isLong() {
        return visitColumn >= 0;
    }

    List<String> visits() {
        return visits;
    }

    int countColumn(int visit) {
        return countColumns[visit];
    }

    int exposureColumn(int visit) {
        return exposureColumns[visit];
    }

    void see(Row row, Notation notation) {
        if (isLong()) {
            matcher.see(row.get(visitColumn));
        }
        for (int j = 0; j < (isLong() ? 1 : visits.size()); j++) {
            notation.learn(row.get(countColumns[j]));
            notation.learn(row.get(exposureColumns[j]));
            notation.learnCount(row.get(countColumns[j]), row.literal().get(countColumns[j]));
        }
    }

    /** Calls {@code onVisit} with each visit whose count the row holds, and tallies a row that holds none. */
    void visitsOf(Row row, IntConsumer onVisit) {
        if (!isLong()) {
            IntStream.range(0, visits.size()).forEach(onVisit);
            return;
        }
        String label = row.get(visitColumn);
        int visit = matcher.indexOf(label);
        if (visit >= 0) {
            onVisit.accept(visit);
            return;
        }
        unscheduledRows++;
        if (unscheduled.size() < 100 || unscheduled.containsKey(label)) {
            unscheduled.putIfAbsent(label, row.number());
        }
    }

    void report(Table table, Problems problems) {
        if (!isLong()) {
            return;
        }
        for (String visit : matcher.unmatched()) {
            problems.add(
                    "visits",
                    table.name() + " has no row at visit " + Labels.quote(visit) + ". Its column "
                            + Labels.quote(table.columns().get(visitColumn)) + " holds "
                            + Labels.list(matcher.examples()) + ".");
        }
        unscheduled.forEach((label, row) -> visits.stream()
                .filter(visit -> Labels.alike(visit, label))
                .findFirst()
                .ifPresent(visit -> problems.add(
                        "visit spelling",
                        "visits",
                        () -> table.place(row) + ": visit " + Labels.quote(label) + " is not spelled like the plan's "
                                + Labels.quote(visit) + ". Spell each visit in one way.")));
        if (unscheduledRows > 0) {
            problems.warn(table.name() + ": left out " + Labels.count(unscheduledRows, "row")
                    + " at visits that the plan does not list: " + Labels.list(unscheduled.keySet()) + ".");
        }
    }
}
