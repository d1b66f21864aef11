package org.countwise.input.parse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.countwise.input.table.BrokenCells;
import org.countwise.input.table.Cell;
import org.countwise.input.table.Sheet;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/** Reads participant-level columns as labels or numbers, and reports what is missing, contradictory or unreadable. */
public final class ParticipantValues {
    public static final String FILTERS =
            " Fill it in, or leave the participant out with data.where or data.participantsWhere.";

    /** A word like NA is taken for a real label when at least this share of participants, and three, have it. */
    private static final double COMMON = 0.05;

    private final ParticipantColumns.Located column;
    private final List<ParticipantRows> people;
    private final NumberParser parser;
    private final MissingValues missing;
    private final Problems problems;

    ParticipantValues(ParticipantColumns.Located column, List<ParticipantRows> people, Problems problems) {
        this.column = column;
        this.people = people;
        this.parser = column.source().numbers();
        this.missing = column.source().missing();
        this.problems = problems;
    }

    /** Returns participant i's cell with the type that its file gives it. It is missing when every row is blank or has a code from {@code data.missing}. */
    public Cell cell(int i) {
        ParticipantRows.Value value = people.get(i).values[column.index()];
        return value == null ? Cell.missing() : value.cell();
    }

    public String text(int i) {
        return cell(i).text();
    }

    public Sheet.Description description() {
        return column.source().table().description(column.position());
    }

    /** True when the file stores participant i's number as a label: as text, or with leading zeros. */
    public boolean isStoredAsLabel(int i) {
        ParticipantRows.Value value = people.get(i).values[column.index()];
        return value != null
                && (value.amongNumbers()
                        || (value.literal() && column.source().table().delimiter() == 0)
                        || NumberParser.hasLeadingZero(value.text()));
    }

    /** Returns the code that made participant i's value missing, if {@code data.missing} lists it for every column. */
    private String erasedBy(int i) {
        ParticipantRows.Value code = people.get(i).erased[column.index()];
        return code != null && text(i).isEmpty() && missing.isFileWide(code.text()) ? code.text() : "";
    }

    /**
     * Warns when a file-wide code in {@code data.missing}, perhaps meant only for the counts, has removed a value that
     * is {@code plausible} in this column.
     */
    public void warnOfErased(DoublePredicate plausible, String effect) {
        int[] erased = IntStream.range(0, people.size())
                .filter(i -> !erasedBy(i).isEmpty() && plausible.test(parser.number(erasedBy(i))))
                .toArray();
        if (erased.length > 0) {
            problems.warn("data.missing makes " + Labels.quote(erasedBy(erased[0])) + " missing in column "
                    + Labels.quote(column.name()) + " (" + column.field() + "), for "
                    + Labels.count(erased.length, "participant") + " such as " + Labels.quote(people.get(erased[0]).id)
                    + ", " + effect + "." + MissingValues.BY_COLUMN);
        }
    }

    /** Warns when such a code has removed a value that lies within the range of the column's other numbers. */
    public void warnOfErased(String effect) {
        DoubleSummaryStatistics others = IntStream.range(0, people.size())
                .mapToDouble(i -> parser.number(text(i)))
                .filter(x -> !Double.isNaN(x))
                .summaryStatistics();
        double margin = (others.getMax() - others.getMin()) / 4;
        warnOfErased(
                code -> others.getCount() > 0 && code >= others.getMin() && code <= others.getMax() + margin, effect);
    }

    public NumberParser numbers() {
        return parser;
    }

    public MissingValues missing() {
        return missing;
    }

    /** Refuses participant i's value. The complaint follows the column's name in the message. */
    public void refuse(String kind, int i, Supplier<String> complaint) {
        ParticipantRows person = people.get(i);
        ParticipantRows.Value value = person.values[column.index()];
        problems.add(
                column.name() + " " + kind,
                column.field(),
                () -> person.at(column.source().table(), value == null ? person.firstRow : value.row())
                        + Labels.printable(column.name()) + " " + complaint.get());
    }

    public void refuseConflicts() {
        for (int i = 0; i < people.size(); i++) {
            ParticipantRows.Value other = people.get(i).conflicts[column.index()];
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

    /** Refuses participant i's missing value. {@code advice} names a plan key that would fill it in. */
    void refuseMissing(int i, String advice) {
        String text = text(i);
        String code = erasedBy(i);
        refuse("missing", i, () -> {
            if (!code.isEmpty()) {
                return "is missing, since " + Labels.quote(code) + " is a code in data.missing." + FILTERS + advice
                        + MissingValues.BY_COLUMN;
            }
            return text.isEmpty()
                    ? "is missing." + FILTERS + advice
                    : "is " + Labels.quote(text) + ", which is read as missing." + FILTERS + advice;
        });
    }

    /** Refuses participant i's missing label, and says what to do if a word such as NA is a real one. */
    public void refuseMissingLabel(int i, String advice) {
        refuseMissing(i, advice + (text(i).isEmpty() ? "" : " If it is a real label, list it in data.notMissing."));
    }

    /** Returns each participant's number, and refuses a missing one with the advice. */
    public double[] required(String advice) {
        refuseMissing(advice);
        return parse();
    }

    /** Refuses every missing number or date, with the advice. */
    public void refuseMissing(String advice) {
        IntStream.range(0, people.size()).filter(this::lacksNumber).forEach(i -> refuseMissing(i, advice));
    }

    /** Returns each participant's number, or NaN where it is missing. */
    public double[] optional() {
        warnOfSasLetters();
        return parse();
    }

    void warnOfSasLetters() {
        if (IntStream.range(0, people.size()).mapToObj(this::text).anyMatch(MissingValues::isSasLetter)) {
            problems.warn("Single letters in column " + Labels.quote(column.name())
                    + " were read as SAS's special missing values.");
        }
    }

    /** Returns the numbers of a column whose gaps will be filled in, and warns of gaps that may be real values. */
    public double[] fillable() {
        warnOfErased("whose value is then filled in");
        if (IntStream.range(0, people.size()).mapToObj(this::text).anyMatch("none"::equalsIgnoreCase)) {
            problems.warn("\"None\" in column " + Labels.quote(column.name())
                    + " was read as missing, and filled in. If it means 0, write 0. If not, list it in data.missing.");
        }
        return optional();
    }

    private boolean lacksNumber(int i) {
        return missing.isMissingNumber(text(i)) || MissingValues.isSasLetter(text(i));
    }

    private double[] parse() {
        double[] numbers = new double[people.size()];
        for (int i = 0; i < numbers.length; i++) {
            String text = text(i);
            numbers[i] = parser.number(text);
            if (Double.isNaN(numbers[i]) && !lacksNumber(i)) {
                refuse(
                        "not a number",
                        i,
                        () -> Labels.quote(text) + " (" + column.field() + ") " + parser.whyNotANumber(text));
            }
        }
        return numbers;
    }

    /** Refuses a spreadsheet's errors and uncalculated formulas, which would pass for labels. */
    public void refuseBroken() {
        for (int i = 0; i < people.size(); i++) {
            int person = i;
            BrokenCells.fault(text(i))
                    .ifPresent(fault -> refuse("broken", person, () -> Labels.quote(text(person)) + " " + fault));
        }
    }

    /**
     * Returns each participant's label, empty where it is missing. A word like NA is a label when the plan names it. Otherwise
     * it is missing when the file's missing counts are written so, and a label, with a warning, when the file marks it
     * as text or when it is common.
     */
    public List<String> labels(Collection<String> named) {
        Map<String, Integer> uses = new HashMap<>();
        IntStream.range(0, people.size()).forEach(i -> uses.merge(text(i), 1, Integer::sum));
        List<String> labels = new ArrayList<>();
        for (ParticipantRows person : people) {
            ParticipantRows.Value value = person.values[column.index()];
            String text = value == null ? "" : value.text();
            if (value != null
                    && MissingValues.isMissingWord(text)
                    && !named.contains(text)
                    && !missing.isDeclaredLabel(text)) {
                int holders = uses.getOrDefault(text, 0);
                if (missing.marksCounts(text, value.literal())
                        || !(value.literal() || holders >= Math.max(3, COMMON * people.size()))) {
                    text = "";
                } else {
                    problems.warn(
                            Labels.quote(text) + " in column " + Labels.quote(column.name()) + " ("
                                    + Labels.count(holders, "participant")
                                    + ") was taken to be a real label. List it in data.notMissing to confirm that, or in data.missing if it is not.");
                }
            }
            labels.add(named.contains(text) || isThousands(text) ? text : Labels.plain(text));
        }
        refuseOneBesideAThousand(uses.keySet(), named);
        return labels;
    }

    /** True for a label such as 1,000, unless the file's semicolons suggest that its commas are decimal marks. */
    private boolean isThousands(String text) {
        return NumberParser.isRoundThousand(text)
                && text.contains(",")
                && column.source().table().delimiter() != ';';
    }

    /** Refuses labels such as 1 and 1,000 in one column, since they may be one number or two, unless the plan names both. */
    private void refuseOneBesideAThousand(Set<String> texts, Collection<String> named) {
        for (int i = 0; i < people.size(); i++) {
            String text = text(i);
            if (NumberParser.isRoundThousand(text)
                    && texts.contains(Labels.plain(text))
                    && !named.containsAll(List.of(text, Labels.plain(text)))) {
                refuse(
                        "thousands",
                        i,
                        () -> "is " + Labels.quote(text) + ", and elsewhere " + Labels.quote(Labels.plain(text))
                                + ". If they are one value, spell it in one way. If not, write the thousands without a separator.");
                return;
            }
        }
    }
}
