package org.countwise.input.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.countwise.input.parse.NumberParser;
import org.countwise.shared.plan.TimeSpec;
import org.countwise.shared.plan.Visit;

/**
 * A few windows of days that cover the follow-up.
 *
 * @param byUnit the windows for each unit that the times could be in; empty when the follow-up is unknown
 * @param medianDay the day to which half of the participants were followed, in the first of those units
 * @param cutShort whether somebody's follow-up ends inside a window
 */
record WindowGuess(Map<TimeSpec.Unit, List<Visit.Days>> byUnit, long medianDay, boolean cutShort) {
    /** These are the lengths to try, in days. The first that gives few enough windows is taken. */
    private static final double[] IN_WEEKS = {7, 14, 28, 56, 91, 182, 364, 728, 1820};

    private static final double[] IN_MONTHS = {30.4375, 91.3125, 182.625, 365.25, 730.5, 1826.25};
    private static final int MOST_WINDOWS = 6;
    private static final int LONGEST = 10_000;

    /** A window joins its neighbour until every arm has this many events in it, since an arm without any has no rate ratio. */
    private static final int FEWEST_EVENTS = 3;

    /** Takes each participant's last time, and the times of the events in each arm. */
    static WindowGuess of(double[] last, List<double[]> events, List<TimeSpec.Unit> units) {
        double[] sorted = Arrays.stream(last).filter(time -> time > 0).sorted().toArray();
        Map<TimeSpec.Unit, List<Visit.Days>> byUnit = new LinkedHashMap<>();
        if (sorted.length == 0) {
            return new WindowGuess(byUnit, 0, true);
        }
        double longest = sorted[sorted.length - 1];
        units.stream()
                .filter(unit -> longest * unit.inDays() < LONGEST)
                .forEach(unit -> byUnit.put(unit, windows(longest, events, unit)));
        TimeSpec.Unit first = units.get(0);
        Set<Double> ends = byUnit.getOrDefault(first, List.of()).stream()
                .map(days -> (double) days.last())
                .collect(Collectors.toSet());
        return new WindowGuess(
                byUnit,
                Math.round(sorted[sorted.length / 2] * first.inDays()),
                units.size() > 1 || !Arrays.stream(sorted).allMatch(time -> ends.contains(time * first.inDays())));
    }

    private static List<Visit.Days> windows(double longest, List<double[]> events, TimeSpec.Unit unit) {
        double lastDay = NumberParser.tidy(longest * unit.inDays());
        double[] lengths = unit.inDays() > 7 ? IN_MONTHS : IN_WEEKS;
        double length = Arrays.stream(lengths)
                .filter(days -> Math.round(lastDay / days) <= MOST_WINDOWS)
                .findFirst()
                .orElseThrow();
        int end = (int) Math.ceil(lastDay);
        BiPredicate<Integer, Integer> informed = (first, last) -> events.stream()
                .allMatch(arm -> arm.length == 0
                        || Arrays.stream(arm)
                                        .map(time -> time * unit.inDays())
                                        .filter(day -> day > first - 1 && day <= last)
                                        .count()
                                >= FEWEST_EVENTS);
        List<Visit.Days> windows = new ArrayList<>();
        int first = 1;
        for (int k = 1; k < Math.round(lastDay / length); k++) {
            int last = (int) Math.ceil(k * length);
            if (informed.test(first, last) && informed.test(last + 1, end)) {
                windows.add(new Visit.Days(first, last));
                first = last + 1;
            }
        }
        windows.add(new Visit.Days(first, Math.max(first, end)));
        return windows;
    }

    WindowGuess withoutPartialPeriods() {
        return new WindowGuess(byUnit, medianDay, false);
    }
}
