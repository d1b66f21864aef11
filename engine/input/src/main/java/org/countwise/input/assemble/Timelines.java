package org.countwise.input.assemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.Deaths;
import org.countwise.shared.trial.EventTimes;
import org.countwise.shared.trial.Span;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/**
 * Collects a trial's event times and deaths.
 *
 * @param trial the trial as it is imputed
 */
record Timelines(Plan plan, Trial trial, RecordedCounts recorded) {
    /** Follow-up that ends this close to a death, in days, reaches it. */
    private static final double ROUNDING = 1e-6;

    /** Returns null unless the file gives each event's day. */
    @Nullable
    EventTimes events() {
        if (!plan.input().data().listsEvents()) {
            return null;
        }
        List<Span> windows = plan.input().periods();
        Trial kept = trial.asRecorded();
        EventTimes events = new EventTimes(
                windows,
                new double[trial.size()][],
                new double[trial.size()][],
                new double[trial.size()][],
                plan.seed());
        for (int i = 0; i < trial.size(); i++) {
            FollowedPeriods person = (FollowedPeriods) recorded.periods().get(i);
            DoubleStream.Builder times = DoubleStream.builder();
            List<Span> atRisk = new ArrayList<>();
            List<Span> imputed = new ArrayList<>();
            for (int j = 0; j < windows.size(); j++) {
                double known = kept.hasCount(i, j) ? kept.exposureAt(i, j) : 0;
                if (known > 0) {
                    atRisk.addAll(person.stretches(j, 0, known));
                    person.eventsIn(windows.get(j)).limit(kept.countAt(i, j)).forEach(times);
                }
                if (trial.isImputed(i, j)) {
                    imputed.addAll(person.stretches(j, known, trial.exposureAt(i, j)));
                }
            }
            events.times()[i] = times.build().toArray();
            events.atRisk()[i] = EventTimes.pack(atRisk);
            events.imputed()[i] = EventTimes.pack(imputed);
        }
        return events;
    }

    /** Returns null unless the plan names the deaths. {@code knownUntil} is infinite where the data do not give it. */
    @Nullable
    Deaths deaths(double[] knownUntil) {
        if (!plan.input().namesDeaths()) {
            return null;
        }
        List<Span> periods = plan.input().periods();
        Deaths deaths =
                new Deaths(periods, new double[trial.size()], new boolean[trial.size()], new double[trial.size()]);
        for (int i = 0; i < trial.size(); i++) {
            Due due = recorded.periods().get(i).due();
            double followed = recorded.followedUntil(i);
            deaths.time()[i] =
                    due.death() <= Math.max(due.plannedEnd(), followed) ? due.death() : Double.POSITIVE_INFINITY;
            int visit = deaths.visitOf(i);
            deaths.followed()[i] = visit >= 0 && followed >= due.death() - ROUNDING && !trial.isImputed(i, visit);
            double known = Double.isFinite(knownUntil[i]) ? Math.max(followed, knownUntil[i]) : followed;
            deaths.unknown()[i] = Double.isFinite(due.death()) ? 0 : new Span(known, due.plannedEnd()).overlap(periods);
        }
        return deaths;
    }

    /** Says how many participants have an early end. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        List<Span> periods = plan.input().periods();
        Function<ToDoubleFunction<Due>, Long> early = end -> recorded.periods().stream()
                .map(Periods::due)
                .filter(due -> end.applyAsDouble(due)
                        <= periods.get(periods.size() - 1).to())
                .count();
        if (plan.input().namesDeaths()) {
            String field = plan.input().dayColumns().containsKey("death.column") ? "death.column" : "data.status.death";
            notes.add(Labels.count(early.apply(Due::death), "participant") + " died (" + field
                    + ") by the end of the last visit. Nothing is imputed for the time after a death.");
        }
        if (plan.input().plannedEnd() != null) {
            notes.add(
                    "The follow-up of " + Labels.count(early.apply(Due::plannedEnd), "participant")
                            + " was due to end (plannedEnd) by the end of the last visit. Nothing is imputed for the time after that.");
        }
        return notes;
    }
}
