package org.countwise.input.parse;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.IntSummaryStatistics;
import org.countwise.input.table.Cell;
import org.countwise.input.table.DateOrder;
import org.countwise.shared.plan.TimeSpec.PartialDates;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates in the way that one file writes them. Show it every date with {@link #learn} first, since one date such as 25/01/2014
 * tells the day from the month in all the others.
 */
public final class DateParser {
    /** What a cell turned out to be. */
    public sealed interface Result {}

    /** A date. It is {@code partial} when the file gave only its month or its year. */
    public record Parsed(LocalDate date, boolean partial) implements Result {}

    /** A cell that gives no date. {@code why} ends a sentence that starts with the cell's text. */
    public record Refused(String why) implements Result {}

    private static final Refused NOT_A_DATE = new Refused(
            "is not a date, such as 2014-01-02 or 02JAN2014. If it marks a missing value, list it in data.missing.");

    private final @Nullable DateOrder stated;
    private final PartialDates partialDates;
    private @Nullable String dayFirst;
    private @Nullable String monthFirst;

    /** These are the outer parts of dates such as 25/01/14, either of which could be the year. */
    private final IntSummaryStatistics firsts = new IntSummaryStatistics();

    private final IntSummaryStatistics thirds = new IntSummaryStatistics();

    /** Takes the plan's {@code dateFormat}, if it has one, and its {@code partialDates}. */
    public DateParser(@Nullable String dateFormat, PartialDates partialDates) {
        stated = dateFormat == null ? null : DateOrder.of(dateFormat).orElseThrow();
        this.partialDates = partialDates;
    }

    /** True when the file types the cell as a date, or it is spelled like a whole or partial one. A year alone is taken for a number. */
    public static boolean isDate(Cell cell) {
        return cell instanceof Cell.Date || DateParts.of(cell.text()) != null;
    }

    /** Notes what a cell shows about the order of day and month, and returns {@link #isDate}. */
    public boolean learn(Cell cell) {
        DateParts parts = cell instanceof Cell.Date ? null : DateParts.of(cell.text());
        if (parts != null && !parts.isOrdered()) {
            if (parts.first() > 12 && parts.second() <= 12 && dayFirst == null) {
                dayFirst = cell.text();
            } else if (parts.second() > 12 && parts.first() <= 12 && monthFirst == null) {
                monthFirst = cell.text();
            }
            if (parts.third() < 100) {
                firsts.accept(parts.first());
                thirds.accept(parts.third());
            }
        }
        return parts != null || cell instanceof Cell.Date;
    }

    /** Reads a cell of a column of dates, in which a year alone is a partial date. */
    public Result parse(Cell cell) {
        if (cell instanceof Cell.Date typed) {
            return new Parsed(typed.day(), false);
        }
        String text = cell.text();
        DateParts parts = text.length() == 4 && text.matches("(19|20)\\d\\d")
                ? DateParts.ordered(Integer.parseInt(text), DateParts.UNKNOWN, DateParts.UNKNOWN)
                : DateParts.of(text);
        if (parts == null) {
            return NOT_A_DATE;
        }
        if (parts.isOrdered()) {
            return onCalendar(parts);
        }
        DateOrder order = orderOf(parts);
        if (order != null) {
            return onCalendar(parts.in(order));
        }
        return new Refused(
                dayFirst != null && monthFirst != null
                        ? "is in a file that has both " + Labels.quote(dayFirst) + " and " + Labels.quote(monthFirst)
                                + ", so the day cannot be told from the month. Write all its dates in one way."
                        : "can be read in more than one way, and nothing in the file tells which. Give the order of day and month in data.dateFormat, such as dd/mm/yyyy or mm/dd/yyyy.");
    }

    private @Nullable DateOrder orderOf(DateParts parts) {
        if (stated != null) {
            return stated;
        }
        if (monthFirst != null) {
            return dayFirst == null ? DateOrder.MONTH_FIRST : null;
        }
        // Dates with dots have the day first wherever they are usual.
        boolean shown = dayFirst != null || parts.separator() == '.' || parts.first() == parts.second();
        // A trial's days vary far more than its years do.
        boolean yearIsLast = parts.third() > 31
                || parts.separator() == '.'
                || firsts.getMax() - firsts.getMin() > 2 * (thirds.getMax() - thirds.getMin()) + 5;
        return shown && yearIsLast ? DateOrder.DAY_FIRST : null;
    }

    private Result onCalendar(DateParts parts) {
        int year = parts.first();
        int month = parts.second();
        int day = parts.third();
        boolean hasMonth = month != DateParts.UNKNOWN;
        if (year < 1
                || (hasMonth
                        && (month < 1
                                || month > 12
                                || (day != DateParts.UNKNOWN
                                        && !YearMonth.of(year, month).isValidDay(day))))) {
            return new Refused("is not a date in the calendar"
                    + (stated == null ? "." : ", when it is read as data.dateFormat says."));
        }
        if (hasMonth && day != DateParts.UNKNOWN) {
            return new Parsed(LocalDate.of(year, month, day), false);
        }
        return switch (partialDates) {
            case REFUSE ->
                new Refused("is a partial date. Complete it, or set data.partialDates to first, middle or last.");
            case FIRST -> new Parsed(LocalDate.of(year, hasMonth ? month : 1, 1), true);
            case MIDDLE -> new Parsed(hasMonth ? LocalDate.of(year, month, 15) : LocalDate.of(year, 6, 30), true);
            case LAST -> new Parsed(YearMonth.of(year, hasMonth ? month : 12).atEndOfMonth(), true);
        };
    }
}
