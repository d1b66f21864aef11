package org.countwise.input.parse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.countwise.input.table.Cell;
import org.countwise.input.table.Row;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.TimeSpec;
import org.countwise.shared.trial.Span;
import org.jspecify.annotations.Nullable;

/**
 * One column that gives a day: as a study day, as a time in the plan's unit, or as a date. A date becomes a study day in two steps,
 * {@link #read} and {@link #studyDay}, because the date of a participant's day 1 may be on a later row.
 */
final class DayColumn {
    /** What the column holds. A serial is a date that the file stores as a plain number of days, as SAS, Excel and R do. */
    enum Kind {
        NUMBERS,
        SERIALS,
        DATES
    }

    /** The serials of SAS, Excel and R lie in this range for any date from 1998 to 2060. */
    private static final double FIRST_SERIAL = 10_000;

    private static final double LAST_SERIAL = 60_000;

    /** SAS and R count a date with a time of day in seconds, which lie in this range. */
    private static final double FIRST_SECOND = 8e8;

    private static final double LAST_SECOND = 3.2e9;

    /** A number is taken for a date only when it is also this many times the length of the schedule. */
    private static final double BEYOND_SCHEDULE = 3;

    private static final int MOST_REMEMBERED = 20_000;
    private static final String NAME_DAY_ONE =
            " Give the study day, or name the column with the date of study day 1 in data.dayOne.";

    private final FilteredTable source;
    private final int position;
    private final String field;
    private final TimeSpec time;
    private final double horizon;

    /** A trial has few distinct dates and may have millions of rows, so each spelling is learned and parsed once. */
    private final Set<String> learned = new HashSet<>();

    private final Map<String, DateParser.Result> parsed = new HashMap<>();

    private Kind kind = Kind.NUMBERS;
    private long partial;

    DayColumn(FilteredTable source, int position, String field, InputSpec input) {
        this.source = source;
        this.position = position;
        this.field = field;
        time = input.data().time();
        List<Span> periods = input.periods();
        horizon = periods.isEmpty() ? 0 : periods.get(periods.size() - 1).to();
    }

    FilteredTable source() {
        return source;
    }

    int position() {
        return position;
    }

    String field() {
        return field;
    }

    String name() {
        return source.table().columns().get(position);
    }

    Kind kind() {
        return kind;
    }

    /** Returns how many partial dates have been completed. */
    long partialDates() {
        return partial;
    }

    /** Notes, in the first pass over the rows, what the column holds. */
    void learn(Row row) {
        Cell cell = row.cell(position);
        source.numbers().learn(cell.text());
        if (time.dayOne() == null || learned.contains(cell.text()) || isMissing(cell)) {
            return;
        }
        if (learned.size() < MOST_REMEMBERED) {
            learned.add(cell.text());
        }
        if (source.dates().learn(cell)) {
            kind = Kind.DATES;
        } else if (kind == Kind.NUMBERS && isSerial(source.numbers().number(cell.text()))) {
            kind = Kind.SERIALS;
        }
    }

    /** Makes this a column of dates even if none was seen, as that of day 1 must be. */
    void requireDates() {
        kind = kind == Kind.NUMBERS ? Kind.DATES : kind;
    }

    boolean isMissing(Cell cell) {
        return source.missing().isMissingNumber(position, cell.text()) || MissingValues.isSasLetter(cell.text());
    }

    /**
     * Returns a cell as a study day or, in a column of dates, as days since some epoch. It returns NaN for a missing cell, and for a wrong
     * one after giving {@code refuse} the end of a sentence that says why.
     */
    double read(Cell cell, Consumer<String> refuse) {
        if (isMissing(cell)) {
            return Double.NaN;
        }
        if (kind == Kind.DATES) {
            return date(cell, refuse);
        }
        double number = source.numbers().number(cell.text());
        String fault = fault(cell, number);
        if (fault != null) {
            refuse.accept(fault);
            return Double.NaN;
        }
        return kind == Kind.SERIALS
                ? Math.floor(NumberParser.tidy(number))
                : NumberParser.tidy(number * time.timeUnit().inDays());
    }

    private double date(Cell cell, Consumer<String> refuse) {
        DateParser.Result result = cell instanceof Cell.Date ? null : parsed.get(cell.text());
        if (result == null) {
            result = source.dates().parse(cell);
            if (parsed.size() < MOST_REMEMBERED && !(cell instanceof Cell.Date)) {
                parsed.put(cell.text(), result);
            }
        }
        if (result instanceof DateParser.Parsed date) {
            partial += date.partial() ? 1 : 0;
            return (double) date.date().toEpochDay();
        }
        refuse.accept(((DateParser.Refused) result).why());
        return Double.NaN;
    }

    private @Nullable String fault(Cell cell, double number) {
        if (cell instanceof Cell.Date
                || ((Double.isNaN(number) || number > Math.max(LAST_SERIAL, BEYOND_SCHEDULE * horizon))
                        && DateParser.isDate(cell))) {
            return "is a date, where a number is needed." + NAME_DAY_ONE;
        }
        if (Double.isNaN(number)) {
            return source.numbers().whyNotANumber(cell.text());
        }
        if (kind == Kind.SERIALS) {
            return isSerial(number)
                    ? null
                    : "is in a column whose other numbers look like dates, as SAS or Excel stores them. Give dates or study days throughout.";
        }
        if (isSerial(number)) {
            return "is far beyond the last visit, and looks like a date as SAS or Excel stores it." + NAME_DAY_ONE;
        }
        return number >= FIRST_SECOND && number <= LAST_SECOND && number > BEYOND_SCHEDULE * horizon
                ? "looks like a date and time in seconds, as SAS stores it. Write it as a date such as 2014-01-02, which goes with data.dayOne."
                : null;
    }

    private boolean isSerial(double number) {
        return number >= FIRST_SERIAL && number <= LAST_SERIAL && number > BEYOND_SCHEDULE * horizon;
    }

    /** Returns the study day of a value that {@link #read} gave. The day before day 1 is −1, as in CDISC. */
    double studyDay(double value, double dayOne) {
        return kind == Kind.NUMBERS ? value : value - dayOne + (value >= dayOne ? 1 : 0);
    }
}
