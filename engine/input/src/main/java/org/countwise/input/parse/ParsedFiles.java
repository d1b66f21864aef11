package org.countwise.input.parse;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.Table;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Disposition;
import org.jspecify.annotations.Nullable;

/** A trial's data files, with their rows filtered and grouped by participant. This is the way into the package. */
public final class ParsedFiles {
    /** The number of rows in the file of counts, and of those that fail and pass {@code data.where}. Any others are rows of totals. */
    public record RowCounts(long all, long filtered, long passing) {}

    private final FilteredTable counts;
    private final @Nullable FilteredTable people;
    private final ParticipantColumns columns;
    private final VisitLayout layout;
    private final StudyDays days;
    private final ParticipantCollector collector;
    private final List<ParticipantRows> everybody;
    private final Problems problems;

    /** Reads the files. It throws at a fault that makes further reading pointless, and adds any other to {@code problems}. */
    public ParsedFiles(Plan plan, DataFile data, @Nullable DataFile participants, Problems problems) {
        this.problems = problems;
        if (participants == null && plan.input().data().participantFile().file() != null) {
            problems.add(
                    "data.participants", "The plan names a participant file in data.participants, but none was given.");
        } else if (participants == null
                && !plan.input().data().participantFile().where().isEmpty()) {
            problems.add(
                    "data.participantsWhere",
                    "data.participantsWhere filters a participant file, and there is none. Use data.where.");
        }
        problems.throwIfAny();
        counts = FilteredTable.counts(data, plan, problems);
        people = participants == null ? null : FilteredTable.participants(participants, plan, problems);
        columns = new ParticipantColumns(plan, counts, people, problems);
        layout = new VisitLayout(plan, counts, problems);
        ColumnClashes.check(plan.input().data(), counts, layout, columns, problems);
        problems.throwIfAny();
        days = new StudyDays(plan.input(), columns, layout.days(), problems);
        collector = new ParticipantCollector(counts, people, columns, layout, days, problems);
        everybody = collector.gather();
    }

    /** Returns everybody who passes the filters, sorted by id. */
    public List<ParticipantRows> everybody() {
        return everybody;
    }

    /** Returns the table that holds the counts. */
    public Table table() {
        return counts.table();
    }

    public VisitLayout layout() {
        return layout;
    }

    public CountParser newCountParser() {
        return new CountParser(counts, layout, problems);
    }

    public boolean hasParticipantFile() {
        return people != null;
    }

    /** True when the column was read as a participant-level column. */
    public boolean hasValues(String column) {
        return columns.has(column);
    }

    /** Returns these participants' values in a participant-level column that the plan names. */
    public ParticipantValues values(String column, List<ParticipantRows> chosen) {
        return new ParticipantValues(columns.get(column), chosen, problems);
    }

    /** Turns these participants' dates into study days, and sorts their rows by day. Call it once, before any day is used. */
    public void placeInTime(List<ParticipantRows> chosen) {
        collector.placeInTime(chosen);
    }

    /** Returns these participants' study days in a participant-level column of times or dates, with NaN where one is missing. */
    public double[] days(String column, List<ParticipantRows> chosen) {
        values(column, chosen).warnOfSasLetters();
        return days.of(column, chosen);
    }

    /** Returns sentences that say which partial dates were completed. Call it after every day has been read. */
    public List<String> dateNotes() {
        return days.notes();
    }

    public RowCounts rowCounts() {
        return collector.rowCounts();
    }

    /** Refuses a second row for the same visit or day, among these participants. */
    public void refuseRepeatedRows(List<ParticipantRows> chosen) {
        RepeatedRows.inCounts(chosen, counts.table(), layout, problems);
    }

    /** Refuses a value that differs between a participant's rows. The arm is left out, since it is checked for everybody. */
    public void refuseConflicts(List<ParticipantRows> chosen) {
        columns.all().stream()
                .skip(1)
                .forEach(column -> values(column.name(), chosen).refuseConflicts());
    }

    /** Warns of a decimal mark that had to be guessed. Call it after every number has been read. */
    public void warnOfGuesses() {
        Stream.of(counts, people)
                .filter(Objects::nonNull)
                .forEach(source -> source.numbers().report(source.table().name(), problems));
    }

    /** Returns sentences that say what the plan's filters left out. */
    public List<String> notes() {
        return collector.notes();
    }

    /** Returns those who are in the files but not in {@link #everybody}, with their arms as the files spell them. */
    public List<Disposition.Entry> leftOut() {
        return collector.leftOut();
    }
}
