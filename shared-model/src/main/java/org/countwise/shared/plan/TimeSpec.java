package org.countwise.shared.plan;

import org.countwise.shared.text.Default;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a plan's {@code data} that turn dates, or times in another unit, into study days.
 *
 * @param dayOne the participant column with the date of study day 1
 * @param dateFormat a pattern such as dd/mm/yyyy, which gives the order of a date's parts
 */
public record TimeSpec(
        @Nullable String dayOne,
        @Nullable String dateFormat,
        @Default("refuse") PartialDates partialDates,
        @Default("days") Unit timeUnit) {

    /** Which day stands for a date that lacks its day, or its day and month. */
    public enum PartialDates implements Keyed {
        REFUSE,
        FIRST,
        MIDDLE,
        LAST
    }

    public enum Unit implements Keyed {
        DAYS(1),
        WEEKS(7),
        MONTHS(30.4375),
        YEARS(365.25);

        private final double days;

        Unit(double days) {
            this.days = days;
        }

        public double inDays() {
            return days;
        }
    }

    /**
     * Returns the time from the start of day 1 to the end of a study day. With dates there is no day 0, so day −1 ends at time 0.
     */
    public double endOf(double day) {
        return dayOne != null && day < 0 ? day + 1 : day;
    }

    /** Returns the time from the start of day 1 to the start of a study day. */
    public double startOf(int day) {
        return dayOne != null && day <= 0 ? day : day - 1.0;
    }
}
