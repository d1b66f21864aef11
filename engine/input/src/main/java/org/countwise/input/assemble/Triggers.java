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
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Span;

/** Finds when one intercurrent event starts to affect each participant. */
final class Triggers {
    /**
     * A time that falls within this share of the last period, at its end, looks like that of somebody who completed
     * the trial.
     */
    private static final double NEAR_THE_END = 0.25;

    private static final String NO_TRIGGER = "who then have no trigger";

    private Triggers() {}

    static List<Onset> of(
            Plan plan,
            Trigger event,
            RecordedCounts counts,
            Function<String, ParticipantValues> columns,
            Function<String, double[]> days,
            Problems problems) {
        int visits = plan.input().visits().size();
        IntStream people = IntStream.range(0, counts.size());
        return switch (event.type()) {
            case NONE -> people.mapToObj(i -> Onset.atVisit(visits)).toList();
            case DROPOUT ->
                people.mapToObj(i -> leaving(plan.input(), counts, i)).toList();
            case FIRST_MISSING ->
                people.mapToObj(i -> Onset.atVisit(first(visits, j -> counts.isMissing(i, j))))
                        .toList();
            case VISIT ->
                Arrays.stream(atVisit(
                                plan.input().schedule(), columns.apply(requireNonNull(event.column())), counts.size()))
                        .mapToObj(Onset::atVisit)
                        .toList();
            case TIME ->
                atTime(
                        plan,
                        event,
                        columns.apply(requireNonNull(event.column())),
                        days.apply(event.column()),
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

    /** Leaving affects the visit after the last recorded count, or that count's own visit when the rest of its period is imputed. */
    private static Onset leaving(InputSpec input, RecordedCounts counts, int i) {
        int last = counts.lastVisit(i);
        Periods periods = counts.periods().get(i);
        boolean cutShort = last >= 0
                && input.intercurrent().completesPeriods()
                && periods.completed(last, counts.exposures()[i][last]) > counts.exposures()[i][last];
        int visit = cutShort ? last : last + 1;
        List<Span> spans = periods.due().periods();
        boolean timed = visit < spans.size() && (cutShort || input.data().listsEvents());
        return new Onset(visit, timed ? share(spans.get(visit), counts.followedUntil(i)) : Double.NaN, Double.NaN);
    }

    private static double share(Span period, double time) {
        return Math.max(0, time - period.from()) / period.length();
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

    private static List<Onset> atTime(
            Plan plan,
            Trigger trigger,
            ParticipantValues values,
            double[] days,
            RecordedCounts counts,
            Problems problems) {
        boolean split = plan.splitsPeriods();
        List<Double> given = split ? null : trigger.visitTimes();
        List<Span> periods = given == null
                ? plan.input().periods()
                : IntStream.range(0, given.size())
                        .mapToObj(j -> new Span(j == 0 ? 0 : given.get(j - 1), given.get(j)))
                        .toList();
        List<Double> visitTimes = periods.stream().map(Span::to).toList();
        double[] times = given == null
                ? Arrays.stream(days).map(plan.input().data().time()::endOf).toArray()
                : days;
        values.warnOfErased(code -> code > 0 && code <= visitTimes.get(visitTimes.size() - 1), NO_TRIGGER);
        if (!split) {
            warnOfCompleters(trigger, visitTimes, times, counts, problems);
        }
        warnOfCodes(trigger, visitTimes.size() - 1, days, counts, problems);
        // An event on the day of a death or a planned end, or later, has nothing left to affect.
        List<Onset> triggers = IntStream.range(0, times.length)
                .mapToObj(i -> times[i] < counts.periods().get(i).due().end()
                        ? onset(periods, times[i], split)
                        : Onset.atVisit(periods.size()))
                .toList();
        long timed = Arrays.stream(times).filter(time -> !Double.isNaN(time)).count();
        long late = Arrays.stream(times)
                .filter(time -> time > visitTimes.get(visitTimes.size() - 1))
                .count();
        if (2 * late > timed) {
            problems.warn(
                    late + " of the " + timed + " times in column " + Labels.quote(requireNonNull(trigger.column()))
                            + " fall after the last " + (given == null ? "window" : "of trigger.visitTimes")
                            + ", and affect no visit. Check that both are in the same unit, and are not dates.");
        }
        return triggers;
    }

    /** A split comes at the end of its day, so a time at the very end of a period leaves all of that period alone. */
    private static Onset onset(List<Span> periods, double time, boolean split) {
        int visit = first(
                periods.size(),
                j -> split ? periods.get(j).to() > time : periods.get(j).to() >= time);
        return visit == periods.size()
                ? Onset.atVisit(visit)
                : new Onset(
                        visit,
                        share(periods.get(visit), time),
                        split && periods.get(visit).holds(time) ? time : Double.NaN);
    }

    /** Warns when completers seem to have a trigger time. That happens with a day of last dose, which everybody has. */
    private static void warnOfCompleters(
            Trigger trigger, List<Double> visitTimes, double[] times, RecordedCounts counts, Problems problems) {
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
    private static void warnOfCodes(
            Trigger trigger, int last, double[] times, RecordedCounts counts, Problems problems) {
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
