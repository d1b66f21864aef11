package org.countwise.input.parse;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.table.Row;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.TimeSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;

/** Turns every column that gives a day into study days, whether it is in the rows or is a participant-level column. */
final class StudyDays {
    private final TimeSpec time;
    private final ParticipantColumns columns;
    private final RowDays rows;
    private final Problems problems;

    /** These are the participant-level columns that give a day, by their names in the plan. */
    private final Map<String, DayColumn> ofParticipants = new LinkedHashMap<>();

    StudyDays(InputSpec input, ParticipantColumns columns, RowDays rows, Problems problems) {
        time = input.data().time();
        this.columns = columns;
        this.rows = rows;
        this.problems = problems;
        add(time.dayOne(), "data.dayOne", input);
        add(input.data().tally().followUp(), "data.followUp", input);
        input.dayColumns().forEach((field, column) -> add(column, field, input));
    }

    private void add(@Nullable String name, String field, InputSpec input) {
        if (name != null) {
            ParticipantColumns.Located column = columns.get(name);
            ofParticipants.putIfAbsent(name, new DayColumn(column.source(), column.position(), field, input));
        }
    }

    /** Shows a row of either file to that file's participant-level columns, in the first pass. */
    void learn(FilteredTable source, Row row) {
        for (DayColumn column : ofParticipants.values()) {
            if (column.source().table() == source.table()) {
                column.learn(row);
            }
        }
    }

    /** Finds each participant's day 1, and turns the dates in their rows into study days. */
    void convertRows(List<ParticipantRows> people) {
        if (time.dayOne() == null) {
            return;
        }
        DayColumn first = column(time.dayOne());
        first.requireDates();
        all().filter(column -> column.kind() != DayColumn.Kind.NUMBERS && column.kind() != first.kind())
                .forEach(column -> refuseMixed(column, first));
        ParticipantValues values = values(time.dayOne(), people);
        for (int i = 0; i < people.size(); i++) {
            ParticipantRows person = people.get(i);
            person.dayOne = read(first, values, i);
            if (first.isMissing(values.cell(i)) && hasDates(person, people, i)) {
                values.refuseMissing(
                        i,
                        " Without the date of day 1 (data.dayOne), the participant's dates cannot become study days.");
            }
            person.dated.replaceAll(reading -> inStudyDays(reading, person.dayOne));
        }
        problems.throwIfAny();
    }

    private boolean hasDates(ParticipantRows person, List<ParticipantRows> people, int i) {
        return (rows.named().stream().anyMatch(column -> column.kind() != DayColumn.Kind.NUMBERS)
                        && person.dated.stream().anyMatch(reading -> !Double.isNaN(reading.day())))
                || ofParticipants.entrySet().stream()
                        .anyMatch(entry -> entry.getValue().kind() != DayColumn.Kind.NUMBERS
                                && !entry.getValue()
                                        .isMissing(
                                                values(entry.getKey(), people).cell(i)));
    }

    private void refuseMixed(DayColumn column, DayColumn first) {
        DayColumn serials = column.kind() == DayColumn.Kind.SERIALS ? column : first;
        DayColumn dates = column.kind() == DayColumn.Kind.SERIALS ? first : column;
        problems.add(
                serials.field(),
                "Column " + Labels.quote(serials.name()) + " (" + serials.field()
                        + ") holds numbers that look like dates as SAS or Excel stores them, but "
                        + Labels.quote(dates.name()) + " (" + dates.field()
                        + ") holds real dates. Such a number does not say from when it counts, so write both as dates.");
    }

    private ParticipantRows.Reading inStudyDays(ParticipantRows.Reading reading, double dayOne) {
        DayColumn other = rows.other();
        return new ParticipantRows.Reading(
                reading.count(),
                reading.exposure(),
                rows.days().get(reading.column()).studyDay(reading.day(), dayOne),
                other == null ? Double.NaN : other.studyDay(reading.otherDay(), dayOne),
                reading.column(),
                reading.row());
    }

    /** Returns the study days in a participant-level column, with NaN where one is missing. Call {@link #convertRows} first. */
    double[] of(String name, List<ParticipantRows> people) {
        DayColumn column = column(name);
        ParticipantValues values = values(name, people);
        return IntStream.range(0, people.size())
                .mapToDouble(i -> column.studyDay(read(column, values, i), people.get(i).dayOne))
                .toArray();
    }

    private static double read(DayColumn column, ParticipantValues values, int i) {
        return column.read(
                values.cell(i),
                why -> values.refuse(why, i, () -> Labels.quote(values.text(i)) + " (" + column.field() + ") " + why));
    }

    /** Returns a sentence for each column in which partial dates were completed. */
    List<String> notes() {
        return all().filter(column -> column.partialDates() > 0)
                .map(column -> "data.partialDates: " + time.partialDates().key() + " completed "
                        + Labels.count(column.partialDates(), "partial date") + " in column "
                        + Labels.quote(column.name()) + ".")
                .toList();
    }

    private Stream<DayColumn> all() {
        return Stream.concat(rows.named().stream(), ofParticipants.values().stream());
    }

    private DayColumn column(String name) {
        return requireNonNull(ofParticipants.get(name));
    }

    private ParticipantValues values(String name, List<ParticipantRows> people) {
        return new ParticipantValues(columns.get(name), people, problems);
    }
}
