package org.countwise.input.parse;

import java.util.Comparator;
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

    CountRows(FilteredTable counts, VisitLayout layout, TextPool texts, Problems problems) {
        this.counts = counts;
        this.layout = layout;
        this.texts = texts;
        this.problems = problems;
    }

    void recordVisit(ParticipantRows person, int slot, Row row) {
        ParticipantRows.Reading earlier = person.slots[slot];
        if (earlier == null) {
            person.slots[slot] = reading(person, slot, Double.NaN, row);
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

    void recordDay(ParticipantRows person, Row row) {

        String text = row.get(layout.timeColumn());
        boolean missing = counts.missing().isMissingNumber(layout.timeColumn(), text);
        double day = missing ? Double.NaN : NumberParser.tidy(counts.numbers().number(text));
        if (!missing && Double.isNaN(day)) {
            problems.add(
                    "day",
                    "data.day",
                    () -> person.at(counts.table(), row.number()) + "the day " + Labels.quote(text) + " (data.day) "
                            + counts.numbers().whyNotANumber(text));
        } else if (missing
                && counts.missing().isCode(layout.timeColumn(), text)
                && counts.numbers().number(text) > 0
                && counts.missing().isFileWide(text)) {
            problems.add(
                    "day code",
                    "data.missing",
                    () -> person.at(counts.table(), row.number()) + "the day " + Labels.quote(text)
                            + " is a code in data.missing." + MissingValues.BY_COLUMN);
        }
        person.dated.add(reading(person, 0, day, row));
    }

    private ParticipantRows.Reading reading(ParticipantRows person, int slot, double day, Row row) {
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
                texts.kept(count), texts.kept(row.get(layout.exposureColumn(slot))), day, row.number());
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
