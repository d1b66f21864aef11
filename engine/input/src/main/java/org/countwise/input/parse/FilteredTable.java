package org.countwise.input.parse;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.countwise.input.table.BrokenCells;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.Row;
import org.countwise.input.table.Table;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.VisitColumns;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;

/**
 * An open data file, with the plan's filter on its rows and its ways of writing numbers, dates and missing values. {@code id}
 * is the column of participants.
 */
record FilteredTable(
        Table table,
        NumberParser numbers,
        DateParser dates,
        MissingValues missing,
        RowFilter filter,
        int id,
        TotalRows totals) {
    /** Takes a row that the filter leaves out, with the bits of the conditions that it fails. */
    @FunctionalInterface
    interface Filtered {
        void accept(String id, Row row, long failed);
    }

    /**
     * Returns the most rows that may pass the filter. It leaves room for baseline rows, unscheduled visits and arms
     * that are left out.
     */
    static long mostRows() {
        return 4 * Limit.PARTICIPANT_VISITS.value();
    }

    static FilteredTable counts(DataFile file, Plan plan, Problems problems) {
        DataSpec spec = plan.input().data();
        Set<String> wanted = new LinkedHashSet<>(
                List.of(spec.roles().participant(), spec.roles().arm()));
        VisitColumns count = spec.roles().count();
        Stream.of(spec.roles().visit(), firstDayColumn(spec), count == null ? null : count.column())
                .filter(Objects::nonNull)
                .forEach(wanted::add);
        if (count != null) {
            wanted.addAll(count.byVisit().values());
        }
        Table table = Table.open(
                file,
                new Table.Options(spec.sheet(), "data.sheet", spec.spelling().encoding()),
                wanted,
                problems);
        return of(table, spec, "data.where", spec.where(), problems);
    }

    static FilteredTable participants(DataFile file, Plan plan, Problems problems) {
        DataSpec spec = plan.input().data();
        Set<String> wanted = new LinkedHashSet<>(
                List.of(spec.roles().participant(), spec.roles().arm()));
        plan.input().covariates().forEach(covariate -> wanted.add(covariate.column()));
        Table table = Table.open(
                file,
                new Table.Options(
                        spec.participantFile().sheet(),
                        "data.participantsSheet",
                        spec.spelling().encoding()),
                wanted,
                problems);
        return of(table, spec, "data.participantsWhere", spec.participantFile().where(), problems);
    }

    private static FilteredTable of(
            Table table, DataSpec spec, String field, Map<String, List<String>> where, Problems problems) {
        NumberParser numbers = new NumberParser(spec, table);
        MissingValues missing = new MissingValues(spec, table, numbers);
        String day = firstDayColumn(spec);
        return new FilteredTable(
                table,
                numbers,
                dateParser(spec),
                missing,
                new RowFilter(table, field, where, spec.roles().participant(), missing, problems),
                table.require(spec.roles().participant(), "data.participant", problems),
                new TotalRows(table.optional(spec.roles().participant()), day == null ? -1 : table.optional(day)));
    }

    private static @Nullable String firstDayColumn(DataSpec spec) {
        return spec.tally().day() == null ? null : spec.tally().day().names().get(0);
    }

    private static DateParser dateParser(DataSpec spec) {
        return new DateParser(spec.time().dateFormat(), spec.time().partialDates());
    }

    /** Returns this file with parsers of its own, so that a column that the plan does not name cannot change how the others are read. */
    FilteredTable withOwnSpelling(DataSpec spec) {
        return new FilteredTable(table, new NumberParser(spec, table), dateParser(spec), missing, filter, id, totals);
    }

    /**
     * Makes the first pass, which learns the file's spellings and refuses a file of far too many rows before any is
     * stored. Returns the number of rows.
     */
    long survey(Problems problems, Consumer<Row> onRow) {
        long most = mostRows();
        AtomicLong rows = new AtomicLong();
        AtomicLong passing = new AtomicLong();
        table.forEach(problems, row -> {
            rows.incrementAndGet();
            if (!totals.isTotal(row) && filter.see(row)) {
                onRow.accept(row);
                if (passing.incrementAndGet() > most) {
                    throw Limit.PARTICIPANT_VISITS.exceeded("data.file", table.name() + " has rows for far");
                }
            }
        });
        if (rows.get() == 0) {
            problems.add("data.file", table.name() + " has column names but no rows of data.");
        } else {
            filter.reportUnmatched(problems);
        }
        return rows.get();
    }

    /**
     * Makes the second pass, which gives {@code onRow} each row that passes the filter and names a participant.
     * Returns how many rows the filter left out.
     */
    long read(Problems problems, BiConsumer<String, Row> onRow, Filtered onFiltered) {
        AtomicLong filtered = new AtomicLong();
        RepeatedWarning hidden = new RepeatedWarning();
        RepeatedWarning summed = new RepeatedWarning();
        table.forEach(new Problems(), row -> {
            if (totals.isTotal(row)) {
                summed.add(() -> "row " + row.number());
                return;
            }
            String participant = row.get(id);
            long failed = filter.failed(row, problems);
            Optional<String> fault = faultOfId(row);
            if (failed != 0) {
                filtered.incrementAndGet();
                if (fault.isEmpty()) {
                    onFiltered.accept(participant, row, failed);
                }
            } else if (fault.isPresent()) {
                problems.add(
                        "no id",
                        "data.participant",
                        () -> table.place(row.number()) + " has no participant in column "
                                + Labels.quote(table.columns().get(id)) + ". " + fault.get());
            } else {
                if (row.marks().hidden()) {
                    hidden.add(() -> "row " + row.number() + ", participant " + Labels.quote(participant));
                }
                onRow.accept(participant, row);
            }
        });
        filter.reportNearMisses(problems);
        summed.warn(
                problems,
                "row",
                (many, first) -> table.name() + ": left out " + many + " of totals, from " + first + ".");
        hidden.warn(
                problems,
                "hidden row",
                (many, first) -> table.name() + " has " + many + ", from " + first
                        + ". Hidden rows are read like any other: to leave them out, delete them or use "
                        + filter.field() + ".");
        return filtered.get();
    }

    /**
     * Returns why the row has no usable id, if so. A file-wide code such as 99 does not make an id missing, since
     * somebody may be participant 99.
     */
    private Optional<String> faultOfId(Row row) {
        String text = row.get(id);
        if (missing.isBlank(text)
                || missing.marksCounts(text, row.cell(id).isLiteral())
                || (missing.isCode(id, text) && !(missing.isFileWide(text) && Labels.number(text) >= 0))) {
            return Optional.of("Give every row its participant, or remove the row.");
        }
        return BrokenCells.fault(text).map(fault -> Labels.quote(text) + " " + fault);
    }
}
