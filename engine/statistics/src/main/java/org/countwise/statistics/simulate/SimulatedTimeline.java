package org.countwise.statistics.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.countwise.shared.trial.Deaths;
import org.countwise.shared.trial.EventTimes;
import org.countwise.shared.trial.Span;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.PartialCount;
import org.countwise.statistics.math.RandomStream;
import org.jspecify.annotations.Nullable;

/** The times of a simulated trial's events and deaths, with exposure as the unit of time. */
final class SimulatedTimeline {
    private SimulatedTimeline() {}

    static Deaths deaths(Trial trial, List<Span> periods, double[] times) {
        Deaths deaths = new Deaths(periods, times, new boolean[trial.size()], new double[trial.size()]);
        for (int i = 0; i < trial.size(); i++) {
            deaths.followed()[i] = deaths.visitOf(i) >= 0 && trial.hasCount(i, deaths.visitOf(i));
        }
        return deaths;
    }

    /**
     * Gives each recorded count its times. In the period in which somebody left, the first of them fall before they did, so that the trial with
     * nothing missing agrees with the one that was recorded.
     */
    static EventTimes events(
            Trial trial,
            Cohort cohort,
            int[] triggers,
            double[] followed,
            @Nullable PartialCount[] partial,
            long seed) {
        Trial recorded = trial.asRecorded();
        EventTimes events = new EventTimes(
                cohort.periods,
                new double[trial.size()][],
                new double[trial.size()][],
                new double[trial.size()][],
                seed + 1);
        for (int i = 0; i < trial.size(); i++) {
            RandomStream random = RandomStream.of(seed, RandomStream.Purpose.EVENT_TIMES, 0, i);
            DoubleStream.Builder times = DoubleStream.builder();
            List<Span> atRisk = new ArrayList<>();
            List<Span> imputed = new ArrayList<>();
            for (int j = 0; j < trial.visitCount(); j++) {
                Span period = cohort.periods.get(j);
                PartialCount early = j == triggers[i] ? partial[i] : null;
                double split = early == null ? 0 : followed[i];
                for (int k = 0; k < recorded.countAt(i, j); k++) {
                    boolean before = early != null && k < early.count();
                    times.add(period.from()
                            + period.length()
                                    * cohort.within.timeBetween(
                                            before ? 0 : split, before ? split : cohort.lived(i, j), random.uniform()));
                }
                double known = period.from() + (recorded.hasCount(i, j) ? recorded.exposureAt(i, j) : 0);
                if (recorded.hasCount(i, j)) {
                    atRisk.add(new Span(period.from(), known));
                }
                if (trial.isImputed(i, j)) {
                    imputed.add(new Span(known, period.from() + trial.exposureAt(i, j)));
                }
            }
            events.times()[i] = times.build().sorted().toArray();
            events.atRisk()[i] = EventTimes.pack(atRisk);
            events.imputed()[i] = EventTimes.pack(imputed);
        }
        return events;
    }
}
