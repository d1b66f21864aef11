package org.countwise.input.assemble;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.input.parse.ParticipantValues;
import org.countwise.input.table.BrokenCells;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;

/**
 * Finds each participant's first affected visit, the paper's D, counted from 0. Somebody with no trigger gets the
 * number of visits.
 */
final class Triggers {
    /**
     * A time that falls within this share of the last period, at its end, looks like that of somebody who completed
     * the trial.
     */
    private static final double NEAR_THE_END = 0.25;

    private static final String NO_TRIGGER = "who then have no trigger";

    private Triggers() {}

    static int[] of(
            Plan plan,
            RecordedCounts counts,
            Function<String, ParticipantValues> columns,
            Function<String, double[]> days,
            Problems problems) {
        int visits = plan.input().visits().size();
        Trigger trigger = plan.input().trigger();
        return switch (trigger.type()) {
            case NONE -> IntStream.range(0, counts.size()).map(i -> visits).toArray();
            case DROPOUT ->
                IntStream.range(0, counts.size())
                        .map(i -> afterLastRecorded(counts, i, visits))
                        .toArray();
            case FIRST_MISSING ->
                IntStream.range(0, counts.size())
                        .map(i -> first(visits, j -> counts.isMissing(i, j)))
                        .toArray();
            case VISIT ->
                atVisit(plan.input().schedule(), columns.apply(requireNonNull(trigger.column())), counts.size());
            case TIME ->
                atTime(
                        trigger,
                        columns.apply(requireNonNull(trigger.column())),
                        days.apply(trigger.column()),
                        counts,
                        problems);
        };
    }

    private static int first(int visits, IntPredicate affected) {
        int j = 0;
        while (j < visits && !affected.test(j)) {
            j++;
        }
        return j;
    }

    private static int afterLastRecorded(RecordedCounts counts, int participant, int visits) {
        int j = visits;
        while (j > 0 && !counts.isRecorded(participant, j - 1)) {
            j--;
        }
        return j;
    }

    /** The column may name a visit of the plan, or one of the data's visits that is summed into it. */
    private static int[] atVisit(List<Visit> schedule, ParticipantValues values, int size) {
        List<String> visits = schedule.stream().map(Visit::label).toList();
        List<String> sources =
                schedule.stream().flatMap(visit -> visit.sources().stream()).toList();
        int[] visitOfSource = IntStream.range(0, schedule.size())
                .flatMap(j -> schedule.get(j).sources().stream().mapToInt(source -> j))
                .toArray();
        Set<String> texts = IntStream.range(0, size).mapToObj(values::text).collect(Collectors.toSet());
        Map<String, Integer> byLabel = Labels.match(visits, texts);
        Map<String, Integer> bySource = Labels.match(sources, texts);
        values.warnOfErased(
                code -> !Labels.match(sources, List.of(Numbers.exact(code))).isEmpty(), NO_TRIGGER);
        int[] triggers = new int[size];
        for (int i = 0; i < size; i++) {
            String text = values.text(i);
            Integer source = bySource.get(text);
            triggers[i] = source != null ? visitOfSource[source] : byLabel.getOrDefault(text, visits.size());
            if (byLabel.getOrDefault(text, triggers[i]) != triggers[i]) {
                values.refuse(
                        "two visits",
                        i,
                        () -> Labels.quote(text)
                                + " is both a label in visits and a visit that is summed into another. Choose labels that the data do not use.");
            } else if (triggers[i] == visits.size() && !values.missing().isMissingNumber(text)) {
                values.refuse(
                        "no visit",
                        i,
                        () -> Labels.quote(text) + " (trigger.column) "
                                + BrokenCells.fault(text)
                                        .orElse(
                                                "is not one of the visits " + Labels.list(visits)
                                                        + ". Give the first affected visit, or leave it empty for no trigger. A time, a study day or a date goes with trigger.type time."));
            }
        }
        return triggers;
    }

    private static int[] atTime(
            Trigger trigger, ParticipantValues values, double[] times, RecordedCounts counts, Problems problems) {
        List<Double> visitTimes = requireNonNull(trigger.visitTimes());

        values.warnOfErased(code -> code > 0 && code <= visitTimes.get(visitTimes.size() - 1), NO_TRIGGER);
        warnOfCompleters(trigger, times, counts, problems);
        warnOfCodes(trigger, times, counts, problems);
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

    /** Warns when completers seem to have a trigger time. That happens with a day of last dose, which everybody has. */
    private static void warnOfCompleters(Trigger trigger, double[] times, RecordedCounts counts, Problems problems) {
        List<Double> visitTimes = requireNonNull(trigger.visitTimes());
        int last = visitTimes.size() - 1;
        double end = visitTimes.get(last);
        double start = last > 0 ? visitTimes.get(last - 1) : 0;
        double[] completers = IntStream.range(0, times.length)
                .filter(i -> counts.isRecorded(i, last))
                .mapToDouble(i -> times[i])
                .toArray();
        long timed =
                Arrays.stream(completers).filter(time -> !Double.isNaN(time)).count();
        long nearTheEnd = Arrays.stream(completers)
                .filter(time -> time <= end && time > end - NEAR_THE_END * (end - start))
                .count();
        if (timed >= 0.8 * completers.length && nearTheEnd >= Math.max(3, 0.05 * completers.length)) {
            problems.warn(
                    Arrays.stream(completers).filter(time -> time <= end).count() + " of the " + completers.length
                            + " counts recorded at the last visit are "
                            + (trigger.recordedAfter() == Trigger.RecordedAfter.SET_ASIDE
                                    ? "set aside"
                                    : "treated as after the trigger")
                            + ", often for a time in column " + Labels.quote(requireNonNull(trigger.column()))
                            + " at or just before "
                            + Numbers.exact(end)
                            + ". If completers have a time there too, such as their last dose, leave trigger.column empty for them.");
        }
    }

    /** Warns of times of 0 or less. They affect every visit, but are more often a code for no trigger. */
    private static void warnOfCodes(Trigger trigger, double[] times, RecordedCounts counts, Problems problems) {
        int last = requireNonNull(trigger.visitTimes()).size() - 1;
        int[] early = IntStream.range(0, times.length)
                .filter(i -> times[i] <= 0 && counts.isRecorded(i, last))
                .toArray();
        if (early.length >= Math.max(3, 0.1 * times.length)
                || Arrays.stream(early).anyMatch(i -> times[i] < 0)) {
            problems.warn(
                    "Column " + Labels.quote(requireNonNull(trigger.column()))
                            + " (trigger.column) has a time of 0 or less, such as " + Numbers.exact(times[early[0]])
                            + ", for " + Labels.count(early.length, "participant")
                            + " who reached the last visit, so all their visits are affected. If it means no trigger, list it for that column in data.missing.");
        }
    }
}
