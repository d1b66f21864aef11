package org.countwise.input.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.countwise.shared.plan.TimeSpec;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Works out how a file's times become study days: from the date of day 1, or from their unit. */
final class TimeScale {
    /** Whole times that reach this far are taken for days, since few trials last so many weeks. */
    private static final int LONG_IN_WEEKS = 160;

    /** When most people's follow-up ends at one of these, the times are days. */
    private static final Set<Double> USUAL_DAYS = Set.of(28.0, 56.0, 84.0, 90.0, 91.0, 112.0, 140.0);

    private static final List<Double> USUAL_WEEKS = List.of(208.0, 260.0);

    private final RowSample sample;
    private final List<SampledColumn> times;
    private final Set<TimeSpec.Unit> named;
    private final List<SampledColumn> earlyDates;
    private final @Nullable SampledColumn dayOne;

    /** {@code times} are the columns that the plan will read as times. */
    TimeScale(RowSample sample, List<SampledColumn> times) {
        this(
                sample,
                times,
                times.stream()
                        .flatMap(column -> ColumnNames.unit(column.name()).stream())
                        .collect(Collectors.toSet()));
    }

    /** Returns the scale of times that can only be days, such as those of a daily diary. */
    static TimeScale inDays(RowSample sample, SampledColumn time) {
        return new TimeScale(sample, List.of(time), Set.of(TimeSpec.Unit.DAYS));
    }

    private TimeScale(RowSample sample, List<SampledColumn> times, Set<TimeSpec.Unit> named) {
        this.named = named;
        this.sample = sample;
        this.times = times;
        List<SampledColumn> dated =
                times.stream().filter(column -> column.dates).toList();
        earlyDates = sample.columns(column -> column.dates
                && !column.varies
                && !dated.isEmpty()
                && !times.contains(column)
                && !column.isNamed(ColumnNames.NOT_DAY_ONES)
                && dated.stream()
                        .allMatch(later -> sample.share(
                                        row -> later.has(row) && column.has(row),
                                        row -> column.at(row) <= later.at(row))
                                > 0.4));
        dayOne = sample.named(ColumnNames.DAY_ONES, earlyDates::contains).orElse(null);
    }

    /** Returns a column's time in a row, with a date turned into its study day. It is NaN for a date when day 1 is unknown. */
    double at(SampledColumn column, int row) {
        if (!column.dates) {
            return column.at(row);
        }
        double days = dayOne == null ? Double.NaN : column.at(row) - dayOne.at(row);
        return days >= 0 ? days + 1 : days;
    }

    /** Returns each participant's latest time in a column. */
    double[] latest(SampledColumn column) {
        return sample.people.stream()
                .mapToDouble(rows -> Arrays.stream(rows)
                        .mapToDouble(row -> at(column, row))
                        .filter(time -> !Double.isNaN(time))
                        .max()
                        .orElse(Double.NaN))
                .toArray();
    }

    /** Returns the days before day 1 that a column reaches back over, or null when they are too few for a baseline or are not days. */
    Visit.@Nullable Days daysBefore(SampledColumn column) {
        double first = sample.rows()
                .mapToDouble(row -> at(column, row))
                .filter(day -> day > -10_000)
                .min()
                .orElse(0);
        return first <= -3 && Set.of(TimeSpec.Unit.DAYS).containsAll(named)
                ? new Visit.Days((int) Math.floor(first), -1)
                : null;
    }

    private boolean hasDates() {
        return times.stream().anyMatch(column -> column.dates);
    }

    /** Returns the units that the times could be in, given each participant's last. The user must choose when there are several. */
    private List<TimeSpec.Unit> units(double[] last) {
        double[] sorted = Arrays.stream(last).filter(time -> time > 0).sorted().toArray();
        double median = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
        double longest = sorted.length == 0 ? 0 : sorted[sorted.length - 1];
        if (hasDates()
                || (named.isEmpty()
                        && (USUAL_DAYS.contains(median)
                                || (longest > LONG_IN_WEEKS && !USUAL_WEEKS.contains(longest))))) {
            return List.of(TimeSpec.Unit.DAYS);
        }
        return named.size() == 1 ? List.copyOf(named) : List.of(TimeSpec.Unit.values());
    }

    /** Returns the keys that turn the times into days. */
    private List<Setting> settings(List<TimeSpec.Unit> units) {
        List<Setting> settings = new ArrayList<>();
        if (hasDates()) {
            String what = "the date of study day 1";
            settings.add(
                    dayOne == null
                            ? Setting.choose(
                                    "dayOne",
                                    "the column with " + what + ", which may be in a participant file",
                                    earlyDates)
                            : Setting.column("dayOne", dayOne, what));
            List<SampledColumn> read =
                    Stream.concat(times.stream(), Stream.ofNullable(dayOne)).toList();
            if (read.stream().anyMatch(column -> column.unorderedDates)) {
                settings.add(Setting.choose(
                        "dateFormat", "dd/mm/yyyy, mm/dd/yyyy or yy/mm/dd; the dates do not show which"));
            }
            if (read.stream().anyMatch(column -> column.partialDates)) {
                settings.add(Setting.choose(
                        "partialDates",
                        "first, middle or last: the day to take where a date has only its month or year"));
            }
        } else if (units.size() > 1) {
            double most =
                    times.stream().flatMapToDouble(SampledColumn::present).max().orElse(0);
            settings.add(Setting.choose(
                    "timeUnit", "days, weeks, months or years; the times run up to " + Numbers.rounded(most)));
        } else if (named.isEmpty()) {
            settings.add(Setting.guess("timeUnit", "days", "from the length of follow-up; or weeks, months, years"));
        } else if (units.get(0) != TimeSpec.Unit.DAYS) {
            settings.add(Setting.guess("timeUnit", units.get(0).key(), "from a column's name"));
        }
        return settings;
    }

    /** True when the study days cannot be worked out before the user has said how to read the dates. */
    private boolean isUnreadable() {
        return Stream.concat(times.stream(), Stream.ofNullable(dayOne)).anyMatch(column -> column.unorderedDates);
    }

    /** Completes a layout's own settings with those of its times, and with windows. {@code last} is each participant's last time. */
    Recognition recognised(
            String layout, List<Setting> own, double[] last, List<SampledColumn> eventTimes, IntPredicate isEvent) {
        List<TimeSpec.Unit> units = units(last);
        Map<Double, DoubleStream.Builder> byArm = new HashMap<>();
        sample.rows().filter(row -> sample.arm == null || sample.arm.has(row)).forEach(row -> {
            DoubleStream.Builder events =
                    byArm.computeIfAbsent(sample.arm == null ? 0 : sample.arm.at(row), arm -> DoubleStream.builder());
            eventTimes.stream().filter(column -> isEvent.test(row)).forEach(column -> events.add(at(column, row)));
        });
        return new Recognition(
                layout,
                Stream.concat(own.stream(), settings(units).stream()).toList(),
                WindowGuess.of(
                        isUnreadable() ? new double[0] : last,
                        byArm.values().stream()
                                .map(events -> events.build().toArray())
                                .toList(),
                        units),
                null);
    }
}
