package org.countwise.input.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.parse.DateParser;
import org.countwise.input.table.Cell;
import org.countwise.input.table.Row;
import org.countwise.input.table.Table;
import org.countwise.shared.plan.TimeSpec;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;

/**
 * Holds the rows of a trial's first few thousand participants that pass the draft's filters, so that a layout can be told from the values.
 * The participant file's columns are joined to each row, and somebody with no row of their own has one that is otherwise blank.
 */
final class RowSample {
    /** Times with no more distinct values than this are a schedule of visits. */
    static final int MOST_VISIT_TIMES = 12;

    private static final int MOST_PEOPLE = 5_000;

    /** Nobody new is taken from a file once this many of its cells are held, and no row once twice as many are. */
    private static final int MOST_CELLS = 400_000;

    /** A file, with its columns and the filter on its rows. */
    record Source(Table table, List<ColumnProfile> columns, Map<String, String> where) {}

    /** This holds each participant's rows, in the order of the file. */
    final List<int[]> people = new ArrayList<>();

    final @Nullable SampledColumn arm;

    /** This holds every column but the id and the arm. */
    private final List<SampledColumn> columns = new ArrayList<>();

    RowSample(Source data, @Nullable Source participants, String id, @Nullable ColumnProfile armProfile) {
        Map<String, List<Row>> listed =
                participants == null || !participants.table.has(id) ? Map.of() : byId(participants, id, any -> true);
        Map<String, List<Row>> own = byId(data, id, person -> listed.isEmpty() || listed.containsKey(person));
        List<Row> blank = List.of(new Row(0, List.of()));
        boolean whole = cells(own, data) < MOST_CELLS;
        List<Row> ownRows = new ArrayList<>();
        List<Row> listedRows = new ArrayList<>();
        for (String person : (whole && !listed.isEmpty() ? listed : own).keySet()) {
            List<Row> rows = own.getOrDefault(person, blank);
            people.add(IntStream.range(ownRows.size(), ownRows.size() + rows.size())
                    .toArray());
            ownRows.addAll(rows);
            listedRows.addAll(Collections.nCopies(
                    rows.size(), listed.getOrDefault(person, blank).get(0)));
        }
        add(data, ownRows, true);
        if (participants != null && !listed.isEmpty()) {
            // ADaM repeats ADSL's columns in the rows of events, where those without events lack them.
            columns.removeIf(column -> !column.varies && participants.table.has(column.name()));
            add(participants, listedRows, false);
        }
        arm = columns.stream()
                .filter(column -> column.name().equalsIgnoreCase(ColumnNames.name(armProfile)))
                .findFirst()
                .orElse(null);
        columns.removeIf(column -> column.equals(arm) || column.name().equalsIgnoreCase(id));
    }

    private static Map<String, List<Row>> byId(Source source, String id, Predicate<String> wanted) {
        Map<String, List<Row>> rows = new LinkedHashMap<>();
        Map<Integer, String> where = new HashMap<>();
        source.where.forEach((column, value) -> where.put(source.table.optional(column), value));
        where.remove(-1);
        int idColumn = source.table.optional(id);
        AtomicLong cells = new AtomicLong();
        source.table.forEach(new Problems(), row -> {
            String person = ColumnProfile.value(row.get(idColumn));
            boolean room = rows.containsKey(person)
                    ? cells.get() < 2 * MOST_CELLS
                    : cells.get() < MOST_CELLS && rows.size() < MOST_PEOPLE;
            if (room
                    && !person.isEmpty()
                    && wanted.test(person)
                    && where.entrySet().stream()
                            .allMatch(condition -> ColumnProfile.value(row.get(condition.getKey()))
                                    .equals(condition.getValue()))) {
                rows.computeIfAbsent(person, key -> new ArrayList<>()).add(row);
                cells.addAndGet(source.table.columns().size());
            }
        });
        return rows;
    }

    private static long cells(Map<String, List<Row>> rows, Source source) {
        return rows.values().stream().mapToLong(List::size).sum()
                * source.table.columns().size();
    }

    private void add(Source source, List<Row> rows, boolean inRows) {
        DateParser parser = new DateParser(null, TimeSpec.PartialDates.FIRST);
        Function<ColumnProfile, List<Cell>> cells = profile -> {
            int position = source.table.optional(profile.name());
            return rows.stream().map(row -> row.cell(position)).toList();
        };
        source.columns.stream()
                .filter(profile -> !profile.numeric()
                        && profile.values().stream()
                                .anyMatch(text -> DateParser.isDate(Cell.of(text, Cell.Marking.NONE))))
                .forEach(profile -> cells.apply(profile).forEach(parser::learn));
        source.columns.forEach(
                profile -> columns.add(new SampledColumn(profile, inRows, cells.apply(profile), people, parser)));
    }

    IntStream rows() {
        return people.stream().flatMapToInt(Arrays::stream);
    }

    List<SampledColumn> columns(Predicate<SampledColumn> suitable) {
        return columns.stream().filter(suitable).toList();
    }

    /** Returns the first suitable column whose name matches the earliest pattern. */
    Optional<SampledColumn> named(List<String> patterns, Predicate<SampledColumn> suitable) {
        return patterns.stream()
                .flatMap(pattern -> columns(column -> column.isNamed(List.of(pattern))).stream())
                .filter(suitable)
                .findFirst();
    }

    /** Returns the column that says when each row happened: one that is named so, or else the only one whose values could. */
    Optional<SampledColumn> time() {
        Predicate<SampledColumn> possible =
                column -> column.inRows && column.isMeasured() && (column.dates || column.distinct > MOST_VISIT_TIMES);
        List<SampledColumn> varying = columns(
                possible.and(column -> column.varies && !column.sequence && !column.isNamed(ColumnNames.NOT_TIMES)));
        List<SampledColumn> dated =
                varying.stream().filter(column -> column.dates).toList();
        return named(ColumnNames.TIMES, possible.and(column -> column.varies))
                .or(() -> columns(column -> column.inRows && column.varies).isEmpty()
                        ? named(ColumnNames.TIMES, possible)
                        : Optional.empty())
                .or(() -> Stream.of(dated, varying)
                        .filter(only -> only.size() == 1)
                        .map(only -> only.get(0))
                        .findFirst());
    }

    /** Returns the column of counts: one that is named so, or else one of whole numbers that vary and include zeros. */
    Optional<SampledColumn> count(List<SampledColumn> taken) {
        Predicate<SampledColumn> possible = column -> column.inRows
                && column.varies
                && column.profile.numeric()
                && !column.dates
                && !column.sequence
                && !taken.contains(column)
                && !column.isNamed(ColumnNames.CLOCKS)
                && !column.isNamed(ColumnNames.ROW_LABELS);
        return named(ColumnNames.COUNTS, possible)
                .or(() -> columns(possible.and(column -> column.profile.counts()
                                && column.profile.detail().least() == 0
                                && !column.isNamed(ColumnNames.EXPOSURES)
                                && !column.isNamed(ColumnNames.ENDS)))
                        .stream()
                        .findFirst());
    }

    /** True when few people share each time, as with the times of events, and unlike a schedule or a daily diary. */
    boolean isIrregular(SampledColumn time) {
        long withRows =
                people.stream().filter(rows -> time.sorted(rows).length > 0).count();
        return time.distinct > MOST_VISIT_TIMES
                && 4 * time.present().count() < withRows * time.distinct
                && !isDaily(time);
    }

    /** True when most rows are a day or two after the participant's row before. */
    boolean isDaily(SampledColumn time) {
        return 2
                        * people.stream()
                                .filter(rows -> rows.length > MOST_VISIT_TIMES / 2)
                                .map(time::sorted)
                                .mapToLong(own -> IntStream.range(1, own.length)
                                        .filter(k -> own[k] - own[k - 1] == 1 || own[k] - own[k - 1] == 2)
                                        .count())
                                .sum()
                > rows().count() - people.size();
    }

    /** Returns the share of rows that pass the test, among those that are {@code relevant}. It is NaN when none is. */
    double share(IntPredicate relevant, IntPredicate test) {
        return rows().filter(relevant)
                .mapToDouble(row -> test.test(row) ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }
}
