package org.countwise.input.parse;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/** Reads the text of counts and exposures as numbers. {@code at} names the place in a message, as in " on day 3". */
public final class CountParser {
    private static final Pattern YES_OR_NO = Pattern.compile("(?i)y|n|t|f|yes|no|true|false");

    private final FilteredTable source;
    private final VisitLayout layout;
    private final Problems problems;
    private final long largest = Limit.COUNT.value();
    private final RepeatedWarning nones = new RepeatedWarning();

    CountParser(FilteredTable source, VisitLayout layout, Problems problems) {
        this.source = source;
        this.layout = layout;
        this.problems = problems;
    }

    /** Returns why a number cannot be a count, or nothing when it can. */
    public static Optional<String> fault(double value, boolean mustBeWhole, long largest) {
        if (value < 0) {
            return Optional.of("is negative. If it marks a missing count, list it in data.missing.");
        }
        if (mustBeWhole && value != Math.rint(value)) {
            return Optional.of(
                    "is not a whole number. Give the number of events, not a rate or a mean, and their period as the exposure.");
        }
        return value > Math.min(largest, Integer.MAX_VALUE - 1)
                ? Optional.of("is more than " + Limit.COUNT.phrase() + ".")
                : Optional.empty();
    }

    /** Returns the row's count, or NaN when it is missing. Only a baseline count may be a fraction. */
    public double count(ParticipantRows person, ParticipantRows.Reading reading, int slot, Supplier<String> at) {
        String text = reading.count();
        int column = layout.countColumn(slot);
        if (source.missing().isMissingNumber(column, text)) {
            if (text.equalsIgnoreCase("none") && !source.missing().isCode(column, text)) {
                nones.add(
                        () -> person.at(source.table(), reading.row()) + "the count " + Labels.quote(text) + at.get());
            }
            return Double.NaN;
        }
        if (!source.numbers().hasPlainCounts() && YES_OR_NO.matcher(text).matches()) {
            refuse(
                    "yes or no",
                    "data.count",
                    person,
                    reading,
                    () -> "the count " + Labels.quote(text) + at.get()
                            + " is not a number. To count such answers, write 1 for yes and 0 for no.");
            return 0;
        }
        if (MissingValues.isSasLetter(text)) {
            problems.warn(source.table().name() + ": the count " + Labels.quote(text)
                    + " was read as SAS's special missing value ." + text + ".");
            return Double.NaN;
        }
        double value = NumberParser.tidy(source.numbers().number(text));
        boolean whole = !layout.isBaseline(slot);
        Optional<String> fault = Double.isNaN(value)
                ? Optional.of(source.numbers().whyNotANumber(text))
                : source.numbers().mayBeThousands(text, whole)
                        ? Optional.of(NumberParser.AMBIGUOUS)
                        : fault(value, whole, largest);
        if (fault.isPresent()) {
            refuse(
                    "count " + fault.get(),
                    "data.count",
                    person,
                    reading,
                    () -> "the count " + Labels.quote(text) + at.get() + " " + fault.get());
            return 0;
        }
        return value;
    }

    /** Returns the exposure of a recorded count, which is 1 when the plan names no column of exposures. */
    public double exposure(
            ParticipantRows person, ParticipantRows.Reading reading, int slot, boolean mayBeZero, Supplier<String> at) {
        int column = layout.exposureColumn(slot);
        if (column < 0) {
            return 1;
        }
        String text = reading.exposure();
        boolean missing = source.missing().isMissingNumber(column, text);
        double value = missing ? Double.NaN : source.numbers().number(text);
        if (value > 0 || (value == 0 && mayBeZero)) {
            return value;
        }
        if (!missing && Double.isNaN(value)) {
            refuse(
                    "bad exposure",
                    "data.exposure",
                    person,
                    reading,
                    () -> "the exposure " + Labels.quote(text) + at.get() + " "
                            + source.numbers().whyNotANumber(text));
        } else {
            String advice = missing && source.missing().isFileWide(text)
                    ? " " + Labels.quote(text) + " is a code in data.missing." + MissingValues.BY_COLUMN
                    : value < 0
                            ? " If the column is an offset, the log of the exposure, name the exposure itself in data.exposure."
                            : value == 0 ? " data.minimumExposure makes such counts missing." : "";
            refuse(
                    "no exposure",
                    "data.exposure",
                    person,
                    reading,
                    () -> "the count " + Labels.quote(reading.count()) + at.get() + " has "
                            + (missing ? "no exposure" : "the exposure " + Labels.quote(text))
                            + ". A recorded count needs a positive exposure; if nothing was recorded, leave the count empty."
                            + advice);
        }
        return 1;
    }

    public void refuse(
            String kind,
            String field,
            ParticipantRows person,
            ParticipantRows.Reading reading,
            Supplier<String> complaint) {
        problems.add(kind, field, () -> person.at(source.table(), reading.row()) + complaint.get());
    }

    /** Returns the file, row and participant, worded to stand in the middle of a sentence. */
    public String place(ParticipantRows person, ParticipantRows.Reading reading) {
        return source.table().place(reading.row()) + ", participant " + Labels.quote(person.id);
    }

    public void report() {
        nones.warn(
                problems,
                "such count",
                (many, first) -> first + " was read as missing (" + many
                        + "). If it means no events, write 0. If it does mean missing, list it in data.missing.");
    }
}
