package org.countwise.input.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.countwise.input.table.BrokenCells;
import org.countwise.input.table.Row;
import org.countwise.input.table.Table;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.EventSpec;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.plan.VisitColumns;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;

/**
 * Where the rows of a file keep their counts. A slot is one of the data's visits that the plan uses: those of the
 * schedule in order, and then the baseline visit. Rows that have days in place of visits have no slots.
 */
public final class VisitLayout {
    private static final int MOST_LABELS = 100;

    private final Table table;
    private final DataSpec spec;
    private final List<String> slots = new ArrayList<>();
    private final List<Integer> visitOfSlot = new ArrayList<>();
    private final int scheduled;
    private final LabelMatcher matcher;
    private final int visitColumn;
    private final RowDays days;
    private final int[] countColumns;
    private final int[] exposureColumns;
    private final Map<String, Long> unscheduled = new TreeMap<>(Labels.ORDER);
    /**
     * For each visit among the rows that the filter left out, this holds the smallest set of conditions that such a
     * row failed.
     */
    private final Map<String, Long> filtered = new HashMap<>();

    private long unscheduledRows;

    VisitLayout(Plan plan, FilteredTable counts, Problems problems) {
        table = counts.table();
        spec = plan.input().data();
        List<Visit> schedule = plan.input().schedule();
        scheduled = schedule.size();
        for (int j = 0; j < scheduled && spec.tally().day() == null; j++) {
            slots.addAll(schedule.get(j).sources());
            visitOfSlot.addAll(Collections.nCopies(schedule.get(j).sources().size(), j));
        }
        if (plan.input().baseline() != null && plan.input().baseline().visit() != null) {
            slots.add(plan.input().baseline().visit());
            visitOfSlot.add(scheduled);
        }
        matcher = new LabelMatcher(slots, false);
        visitColumn = column(spec.roles().visit(), "data.visit", problems);
        days = new RowDays(plan.input(), counts, problems);
        EventSpec.Status status = spec.events().status();
        countColumns = status != null
                ? new int[] {table.require(status.column(), "data.status", problems)}
                : columns(spec.roles().count(), "data.count", problems);
        exposureColumns = columns(spec.roles().exposure(), "data.exposure", problems);
        if (isWide()
                && Arrays.stream(countColumns).filter(k -> k >= 0).distinct().count()
                        < Arrays.stream(countColumns).filter(k -> k >= 0).count()) {
            problems.add("data.count", "data.count gives two visits the same column.");
        }
    }

    private int column(@Nullable String name, String field, Problems problems) {
        return name == null ? -1 : table.require(name, field, problems);
    }

    private int[] columns(@Nullable VisitColumns named, String field, Problems problems) {
        int[] columns = new int[Math.max(1, slots.size())];
        Arrays.fill(columns, named == null ? -1 : column(named.column(), field, problems));
        if (named != null) {
            Map<String, Integer> matches = Labels.match(slots, named.byVisit().keySet());
            named.byVisit().forEach((visit, column) -> {
                Integer slot = matches.get(visit);
                if (slot != null) {
                    columns[slot] = table.require(column, field, problems);
                }
            });
        }
        return columns;
    }

    boolean isWide() {
        return spec.roles().visit() == null && !byDay();
    }

    public boolean byDay() {
        return spec.tally().day() != null;
    }

    boolean listsEvents() {
        return spec.listsEvents();
    }

    RowDays days() {
        return days;
    }

    /** Returns the name of a column that looks like the events' last days, though the plan does not name it. */
    public Optional<String> unnamedEnd() {
        return Optional.ofNullable(days.otherIsGuessed() ? days.other() : null).map(DayColumn::name);
    }

    public List<String> slots() {
        return slots;
    }

    /** Returns the index of the visit that the slot is summed into; the number of visits for the baseline. */
    public int visitOf(int slot) {
        return visitOfSlot.get(slot);
    }

    public boolean isBaseline(int slot) {
        return !byDay() && visitOf(slot) == scheduled;
    }

    /** Returns the column of visits, or −1 when the file has none. */
    int visitColumn() {
        return visitColumn;
    }

    int countColumn(int slot) {
        return countColumns[slot];
    }

    int exposureColumn(int slot) {
        return exposureColumns[slot];
    }

    void see(Row row, FilteredTable source) {
        if (visitColumn >= 0) {
            matcher.see(row.get(visitColumn));
        }
        days.learn(row);
        for (int slot = 0; slot < (isWide() ? slots.size() : 1); slot++) {
            int column = countColumns[slot];
            source.numbers().learn(row.get(column));
            source.numbers().learn(row.get(exposureColumns[slot]));
            source.numbers().learnCount(row.get(column));
            source.missing().learnCount(row.get(column), row.cell(column).isLiteral());
        }
    }

    void seeFiltered(Row row, long failed) {
        if (visitColumn >= 0 && (filtered.size() < MOST_LABELS || filtered.containsKey(row.get(visitColumn)))) {
            filtered.merge(row.get(visitColumn), failed, (a, b) -> Long.bitCount(b) < Long.bitCount(a) ? b : a);
        }
    }

    /** Calls {@code onSlot} with each slot whose count the row holds, and tallies a row that holds none. */
    void slotsOf(Row row, IntConsumer onSlot) {
        if (isWide()) {
            IntStream.range(0, slots.size()).forEach(onSlot);
            return;
        }
        String label = row.get(visitColumn);
        int slot = matcher.indexOf(label);
        if (slot >= 0) {
            onSlot.accept(slot);
            return;
        }
        unscheduledRows++;
        if (unscheduled.size() < MOST_LABELS) {
            unscheduled.putIfAbsent(label, row.number());
        }
    }

    /** True when some visit of the plan has no row at all. That is reported once, and not for every participant. */
    boolean lacksAVisit() {
        return visitColumn >= 0 && !matcher.unmatched().isEmpty();
    }

    void report(RowFilter filter, Problems problems) {
        if (visitColumn < 0) {
            return;
        }
        matcher.unmatched().forEach(visit -> refuseAbsent(visit, filter, problems));
        unscheduled.forEach((label, row) -> {
            BrokenCells.fault(label)
                    .ifPresent(fault -> problems.add(
                            "broken visit",
                            "data.visit",
                            () -> table.place(row) + ": the visit " + Labels.quote(label) + " " + fault));
            slots.stream()
                    .filter(visit -> Labels.alike(visit, label))
                    .findFirst()
                    .ifPresent(visit -> problems.add(
                            "visit spelling",
                            "visits",
                            () -> table.place(row) + ": visit " + Labels.quote(label)
                                    + " is not spelled like the plan's " + Labels.quote(visit)
                                    + ". Spell each visit in one way."));
        });
        if (unscheduledRows > 0) {
            problems.warn(table.name() + ": left out " + Labels.count(unscheduledRows, "row")
                    + " at visits that the plan does not list: " + Labels.list(unscheduled.keySet()) + "."
                    + (!spec.tally().cumulative()
                            ? ""
                            : " Their events stay in the running totals, and count toward the next listed visit."));
        }
    }

    private void refuseAbsent(String visit, RowFilter filter, Problems problems) {
        Optional<Long> failed = Labels.match(List.of(visit), filtered.keySet()).keySet().stream()
                .map(filtered::get)
                .findFirst();
        boolean baseline = isBaseline(slots.indexOf(visit));
        if (failed.isPresent()) {
            problems.add(
                    "data.where",
                    "data.where leaves out every row of " + table.name() + " at visit " + Labels.quote(visit)
                            + ", by its condition on " + filter.columns(failed.get()) + ". Let those rows pass"
                            + (baseline
                                    ? ", or take the baseline from a column with baseline.count."
                                    : ", or take the visit out of visits."));
        } else {
            problems.add(
                    baseline ? "baseline.visit" : "visits",
                    table.name() + " has no row at visit " + Labels.quote(visit)
                            + (baseline ? " (baseline.visit)" : " (visits)") + ". Its column "
                            + Labels.quote(table.columns().get(visitColumn)) + " holds "
                            + Labels.list(matcher.examples()) + ".");
        }
    }
}
