package org.countwise.input.assemble;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.TimeSpec;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.text.Labels;

/** Checks that the data and the plan agree on whether there is a study day 0. CDISC's study days go from −1 to 1. */
final class DayZero {
    /** With this many rows on an average day, a day without any is unlikely to be chance. */
    private static final double BUSY = 3;

    private DayZero() {}

    static void check(Layout.Context context, Windows windows, List<ParticipantRows> people) {
        DataSpec spec = context.input().data();
        if (spec.time().dayOne() == null) {
            windows.all().stream()
                    .filter(days -> days.first() <= 0 && days.last() >= 0)
                    .findFirst()
                    .ifPresent(days -> warnIfSkipped(context, days, people));
        } else if (!EventRows.countsFromZero(spec)) {
            people.forEach(
                    person -> person.dated().stream()
                            .filter(row -> row.day() == 0)
                            .forEach(
                                    row -> context.cells()
                                            .refuse(
                                                    "day 0",
                                                    "data.day",
                                                    person,
                                                    row,
                                                    () ->
                                                            "the day is 0 (data.day), but with data.dayOne there is no day 0. The day before day 1 is -1.")));
        }
    }

    /** A diary's exposure is the number of its rows, so only a list of events or of intervals gains a day that does not exist. */
    private static void warnIfSkipped(Layout.Context context, Visit.Days days, List<ParticipantRows> people) {
        DataSpec spec = context.input().data();
        if ((!spec.listsEvents() && !spec.tally().sincePrevious())
                || spec.events().start() != null
                || spec.time().timeUnit() != TimeSpec.Unit.DAYS) {
            return;
        }
        double[] inside = people.stream()
                .flatMap(person -> person.dated().stream())
                .mapToDouble(ParticipantRows.Reading::day)
                .filter(day -> day >= days.first() && day <= days.last())
                .toArray();
        String column = requireNonNull(spec.tally().day()).names().get(0);
        boolean evident = column.toUpperCase(Locale.ROOT).endsWith("DY")
                || (spec.listsEvents() && inside.length >= BUSY * days.length());
        if (evident && Arrays.stream(inside).noneMatch(day -> day == 0)) {
            context.problems()
                    .warn(
                            "The window from day " + days.first() + " to day " + days.last()
                                    + " counts day 0 as a day at risk, but no row has day 0 in column "
                                    + Labels.quote(column)
                                    + ". If the study days go from -1 to 1, as in CDISC, its exposure is a day too long. Name the column with the date of day 1 in data.dayOne, or add 1 to the negative days.");
        }
    }
}
