package org.countwise.input.trial;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.Row;
import org.countwise.input.table.Table;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/** An open data file, with its filter and its notation. */
record Source(Table table, Notation notation, RowFilter filter, int id) {
    static Source counts(DataFile file, Plan plan, Problems problems) {
        DataSpec spec = plan.input().data();
        Set<String> wanted = new LinkedHashSet<>(List.of(
                spec.roles().participant(),
                spec.roles().arm(),
                requireNonNullElse(spec.roles().visit(), spec.roles().participant())));
        wanted.add(
                requireNonNullElse(spec.roles().count().column(), spec.roles().participant()));
        wanted.addAll(spec.roles().count().byVisit().values());
        Table table = Table.open(
                file,
                new Table.Options(spec.sheet(), "data.sheet", spec.spelling().encoding()),
                wanted,
                problems);
        return of(table, spec, "data.where", spec.where(), problems);
    }

    static Source participants(DataFile file, Plan plan, Problems problems) {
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

    private static Source of(
            Table table, DataSpec spec, String field, Map<String, List<String>> where, Problems problems) {
        Notation notation = new Notation(spec, table.delimiter());
        return new Source(
                table,
                notation,
                new RowFilter(table, field, where, spec.roles().participant(), notation, problems),
                table.require(spec.roles().participant(), "data.participant", problems));
    }

    /** The first pass: learns the file's spellings, and refuses a file of far too many rows before any is stored. */
    void survey(Problems problems, Consumer<Row> onRow) {
        // Room for baseline rows, unscheduled visits and arms that are left out.
        long most = 4 * Limit.PARTICIPANT_VISITS.value();
        AtomicLong rows = new AtomicLong();
        AtomicLong passing = new AtomicLong();
        table.forEach(problems, row -> {
            rows.incrementAndGet();
            if (filter.see(row)) {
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
    }

    /** The second pass: the rows that pass the filter and name a participant. Returns how many the filter left out. */
    long read(Problems problems, BiConsumer<String, Row> onRow) {
        AtomicLong filtered = new AtomicLong();
        table.forEach(new Problems(), row -> {
            String participant = row.get(id);
            if (!filter.passes(row)) {
                filtered.incrementAndGet();
            } else if (notation.isBlank(participant)
                    || notation.marksCounts(participant, row.literal().get(id))) {
                problems.add(
                        "no id",
                        "data.participant",
                        () -> table.place(row.number()) + " has no participant in column "
                                + Labels.quote(table.columns().get(id))
                                + ". Give every row its participant, or remove the row.");
            } else {
                onRow.accept(participant, row);
            }
        });
        return filtered.get();
    }
}
