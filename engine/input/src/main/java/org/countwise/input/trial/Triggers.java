package org.countwise.input.trial;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Trial;

/** Each participant's first affected visit, the paper's D, counted from 0. The number of visits means no trigger. */
final class Triggers {
    private Triggers() {}

    static int[] of(Plan plan, int[][] counts, Function<String, ParticipantValues> columns, Problems problems) {
        int visits = plan.input().visits().size();
        Trigger trigger = plan.input().trigger();
        return switch (trigger.type()) {
            case NONE -> Arrays.stream(counts).mapToInt(row -> visits).toArray();
            case DROPOUT ->
                Arrays.stream(counts)
                        .mapToInt(row -> afterLastRecorded(row, visits))
                        .toArray();
            case FIRST_MISSING ->
                Arrays.stream(counts)
                        .mapToInt(row -> first(visits, j -> row[j] == Trial.MISSING))
                        .toArray();
            case VISIT ->
                atVisit(plan.input().visits(), columns.apply(requireNonNull(trigger.column())), counts.length);
            case TIME ->
                atTime(trigger, columns.apply(requireNonNull(trigger.column())).numbers(false), problems);
        };
    }

    private static int first(int visits, IntPredicate affected) {
        int j = 0;
        while (j < visits && !affected.test(j)) {
            j++;
        }
        return j;
    }

    private static int afterLastRecorded(int[] counts, int visits) {
        int j = visits;
        while (j > 0 && counts[j - 1] == Trial.MISSING) {
            j--;
        }
        return j;
    }

    private static int[] atVisit(List<String> visits, ParticipantValues values, int size) {
        Map<String, Integer> matches = Labels.match(
                visits, IntStream.range(0, size).mapToObj(values::text).collect(Collectors.toSet()));
        int[] triggers = new int[size];
        for (int i = 0; i < size; i++) {
            String text = values.text(i);
            triggers[i] = matches.getOrDefault(text, visits.size());
            if (!matches.containsKey(text) && !values.notation().isMissingNumber(text)) {
                values.refuse(
                        "no visit",
                        i,
                        () -> Labels.quote(text) + " is not one of the visits " + Labels.list(visits)
                                + ". Give the first affected visit, or leave it empty for no trigger.");
            }
        }
        return triggers;
    }

    private static int[] atTime(Trigger trigger, double[] times, Problems problems) {
        List<Double> visitTimes = requireNonNull(trigger.visitTimes());
        int[] triggers = Arrays.stream(times)
                .mapToInt(time -> first(visitTimes.size(), j -> visitTimes.get(j) >= time))
                .toArray();
        long timed = Arrays.stream(times).filter(time -> !Double.isNaN(time)).count();
        long late = Arrays.stream(times)
                .filter(time -> time > visitTimes.get(visitTimes.size() - 1))
                .count();
        if (2 * late > timed) {
            problems.warn(
                    late + " of the " + timed + " times in column " + Labels.quote(requireNonNull(trigger.column()))
                            + " fall after the last of trigger.visitTimes, and affect no visit. Check that both are in the same unit, and are not dates.");
        }
        return triggers;
    }
}
