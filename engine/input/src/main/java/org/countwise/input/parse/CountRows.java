package org.countwise.input.parse;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.countwise.input.table.Row;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;

/** Stores each row of counts with its participant, under its visit or its day. */
final class CountRows {
    private final FilteredTable counts;
    private final VisitLayout layout;
    private final TextPool texts;
    private final Problems problems;

    /** This holds each participant's row, in a file that has a column for each event and so must have only one. */
    private final Map<String, Long> firstRows = new HashMap<>();

    CountRows(FilteredTable counts, VisitLayout layout, TextPool texts, Problems problems) {
        this.counts = counts;
        this.layout = layout;
        this.texts = texts;
        this.problems = problems;
    }

    void recordVisit(ParticipantRows person, int slot, Row row) {
        ParticipantRows.Reading earlier = person.slots[slot];
        if (earlier == null) {
            person.slots[slot] = reading(person, slot, row, Double.NaN, Double.NaN, 0);
        } else if (person.repeat == null) {
            person.repeat = new ParticipantRows.Repeat(
                    earlier.row(),
                    row.number(),
                    slot,
                    layout.isWide()
                            ? ""
                            : " for visit " + Labels.quote(layout.slots().get(slot)));
        }
    }

    /** Stores a row under its day. A row with a column for each event gives one reading for each cell that has a day. */
    void recordDay(ParticipantRows person, Row row) {
        List<DayColumn> days = layout.days().days();
        if (days.size() == 1) {
            person.dated.add(reading(person, 0, row, day(days.get(0), person, row), otherDay(person, row), 0));
            return;
        }
        if (person.rowCount == 1) {
            firstRows.put(person.id, row.number());
        } else if (person.repeat == null) {
            person.repeat = new ParticipantRows.Repeat(requireNonNull(firstRows.get(person.id)), row.number(), 0, "");
        }
        for (int k = 0; k < days.size(); k++) {
            double day = day(days.get(k), person, row);
            if (!Double.isNaN(day)) {
                person.dated.add(reading(person, 0, row, day, Double.NaN, k));
            }
        }
    }

    private double otherDay(ParticipantRows person, Row row) {
        DayColumn column = layout.days().other();
        if (column == null) {
            return Double.NaN;
        }
        return layout.days().otherIsGuessed()
                ? column.read(row.cell(column.position()), why -> {})
                : day(column, person, row);
    }

    private double day(DayColumn column, ParticipantRows person, Row row) {
        String text = row.get(column.position());
        double day = column.read(
                row.cell(column.position()),
                why -> problems.add(
                        column.field() + why,
                        column.field(),
                        () -> person.at(counts.table(), row.number()) + "the day " + Labels.quote(text) + " ("
                                + column.field() + ") in column " + Labels.quote(column.name()) + " " + why));
        // Beside a column for each event, a code is the usual way to fill the cells that are left over.
        if (Double.isNaN(day)
                && layout.days().days().size() == 1
                && counts.missing().isFileWide(text)
                && counts.numbers().number(text) > 0) {
            problems.add(
                    "day code",
                    "data.missing",
                    () -> person.at(counts.table(), row.number()) + "the day " + Labels.quote(text)
                            + " is a code in data.missing." + MissingValues.BY_COLUMN);
        }
        return day;
    }

    private ParticipantRows.Reading reading(
            ParticipantRows person, int slot, Row row, double day, double otherDay, int dayColumn) {
        int column = layout.countColumn(slot);
        String count = row.get(column);
        if (column >= 0 && row.marks().merged().get(column) && !counts.missing().isMissingNumber(column, count)) {
            problems.add(
                    "merged",
                    "data.count",
                    () -> person.at(counts.table(), row.number()) + "the count " + Labels.quote(count)
                            + " is in a merged cell, so it may be one count or a total of several. Unmerge it, and give each its own count.");
        }
        return new ParticipantRows.Reading(
                texts.kept(count),
                texts.kept(row.get(layout.exposureColumn(slot))),
                day,
                otherDay,
                dayColumn,
                row.number());
    }

    /** Sorts a participant's rows by day, with undated rows last, and notes a day that a diary has twice. */
    void putDaysInOrder(ParticipantRows person) {
        person.dated.sort(Comparator.comparingDouble(ParticipantRows.Reading::day));
        for (int k = 1; k < person.dated.size() && person.repeat == null && !layout.listsEvents(); k++) {
            ParticipantRows.Reading earlier = person.dated.get(k - 1);
            if (earlier.day() == person.dated.get(k).day()) {
                person.repeat = new ParticipantRows.Repeat(
                        earlier.row(), person.dated.get(k).row(), 0, " for day " + Numbers.exact(earlier.day()));
            }
        }
    }
}
