package org.countwise.input.trial;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/** Reads participant-level columns as labels or numbers, and reports what is missing, contradictory or unreadable. */
final class ParticipantValues {
    static final String FILTERS =
            " Fill it in, or leave the participant out with data.where or data.participantsWhere.";

    /** A word like NA is taken for a real label when at least this share of participants, and three, have it. */
    private static final double COMMON = 0.05;

    private final ParticipantColumns.Located column;
    private final List<Participant> people;
    private final Notation notation;
    private final Problems problems;

    ParticipantValues(ParticipantColumns.Located column, List<Participant> people, Problems problems) {
        this.column = column;
        this.people = people;
        this.notation = column.source().notation();
        this.problems = problems;
    }

    String text(int i) {
        Participant.Value value = people.get(i).values[column.index()];
        return value == null ? "" : value.text();
    }

    Notation notation() {
        return notation;
    }

    /** A problem with participant i's value; the complaint follows the column's name. */
    void refuse(String kind, int i, Supplier<String> complaint) {
        Participant person = people.get(i);
        Participant.Value value = person.values[column.index()];
        problems.add(
                column.name() + " " + kind,
                column.field(),
                () -> person.at(column.source().table(), value == null ? person.firstRow : value.row())
                        + Labels.printable(column.name()) + " " + complaint.get());
    }

    void refuseConflicts() {
        for (int i = 0; i < people.size(); i++) {
            Participant.Value other = people.get(i).conflicts[column.index()];
            String first = text(i);
            if (other != null) {
                refuse(
                        "conflict",
                        i,
                        () -> "is " + Labels.quote(first) + " here but " + Labels.quote(other.text()) + " in row "
                                + other.row() + ". It must be the same in all of a participant's rows.");
            }
        }
    }

    void refuseMissing(int i) {
        String text = text(i);
        refuse(
                "missing",
                i,
                () -> text.isEmpty()
                        ? "is missing." + FILTERS
                        : "is " + Labels.quote(text) + ", which is read as missing." + FILTERS
                                + " If it is a real label, list it in data.notMissing.");
    }

    /** Each participant's number: NaN where it is missing, which is a problem when it is {@code required}. */
    double[] numbers(boolean required) {
        double[] numbers = new double[people.size()];
        for (int i = 0; i < numbers.length; i++) {
            String text = text(i);
            numbers[i] = notation.isMissingNumber(text) ? Double.NaN : notation.number(text);
            if (notation.isMissingNumber(text) || Notation.isSasLetter(text)) {
                if (required) {
                    refuse(
                            "missing",
                            i,
                            () -> "is missing" + (text.isEmpty() ? "." : " (" + Labels.quote(text) + ").") + FILTERS);
                } else if (Notation.isSasLetter(text)) {
                    problems.warn("Single letters in column " + Labels.quote(column.name())
                            + " were read as SAS's special missing values.");
                }
            } else if (Double.isNaN(numbers[i])) {
                refuse("not a number", i, () -> Labels.quote(text) + " " + notation.whyNotANumber(text));
            }
        }
        return numbers;
    }

    /**
     * Each participant's label, empty where it is missing. A word like NA is a label when the plan names it. Otherwise
     * it is missing when the file's missing counts are written so, and a label, with a warning, when the file marks it
     * as text or when it is common.
     */
    List<String> labels(Collection<String> named) {
        Map<String, Integer> uses = new HashMap<>();
        IntStream.range(0, people.size()).forEach(i -> uses.merge(text(i), 1, Integer::sum));
        List<String> labels = new ArrayList<>();
        for (Participant person : people) {
            Participant.Value value = person.values[column.index()];
            String text = value == null ? "" : value.text();
            if (value != null
                    && Notation.isMissingWord(text)
                    && !named.contains(text)
                    && !notation.isDeclaredLabel(text)) {
                int holders = uses.getOrDefault(text, 0);
                if (notation.marksCounts(text, value.literal())
                        || !(value.literal() || holders >= Math.max(3, COMMON * people.size()))) {
                    text = "";
                } else {
                    problems.warn(
                            Labels.quote(text) + " in column " + Labels.quote(column.name()) + " ("
                                    + Labels.count(holders, "participant")
                                    + ") was taken to be a real label. List it in data.notMissing to confirm that, or in data.missing if it is not.");
                }
            }
            labels.add(named.contains(text) ? text : Labels.plain(text));
        }
        return labels;
    }
}
