package org.countwise.input.assemble;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.countwise.shared.plan.EventSpec;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.trial.Deaths;
import org.countwise.shared.trial.EventTimes;
import org.countwise.shared.trial.Span;
import org.countwise.shared.trial.Timeline;
import org.countwise.shared.trial.Trial;

/** Collects the events' times of a trial whose file gives each event's day. */
final class Timelines {
    private Timelines() {}

    /** {@code trial} is the trial as it is imputed. */
    static Timeline of(InputSpec input, Trial trial, List<Periods> periods) {
        if (!input.data().listsEvents()) {
            return Timeline.NONE;
        }
        List<FollowedPeriods> followed =
                periods.stream().map(FollowedPeriods.class::cast).toList();
        List<Span> windows = new Windows(input).spans().subList(0, trial.visitCount());
        EventSpec.Status status = input.data().events().status();
        return new Timeline(
                events(trial, List.copyOf(windows), followed),
                status == null || status.death().isEmpty() ? null : deaths(trial, List.copyOf(windows), followed));
    }

    private static EventTimes events(Trial trial, List<Span> windows, List<FollowedPeriods> followed) {
        Trial recorded = trial.asRecorded();
        EventTimes events = new EventTimes(
                windows, new double[trial.size()][], new double[trial.size()][], new double[trial.size()][]);
        for (int i = 0; i < trial.size(); i++) {
            FollowedPeriods person = followed.get(i);
            DoubleStream.Builder times = DoubleStream.builder();
            List<Span> atRisk = new ArrayList<>();
            List<Span> imputed = new ArrayList<>();
            for (int j = 0; j < windows.size(); j++) {
                double known = recorded.hasCount(i, j) ? recorded.exposureAt(i, j) : 0;
                if (known > 0) {
                    List<Span> stretches = person.stretches(j, 0, known);
                    atRisk.addAll(stretches);
                    person.eventsIn(windows.get(j)).forEach(times);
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

    private static Deaths deaths(Trial trial, List<Span> windows, List<FollowedPeriods> followed) {
        Deaths deaths =
                new Deaths(windows, new double[trial.size()], new boolean[trial.size()], new double[trial.size()]);
        for (int i = 0; i < trial.size(); i++) {
            EventHistory history = followed.get(i).history();
            deaths.time()[i] = history.death();
            int visit = deaths.visitOf(i);
            deaths.followed()[i] = visit >= 0 && history.last() >= history.death() && !trial.isImputed(i, visit);
            deaths.unknown()[i] =
                    history.died() ? 0 : new Span(history.last(), Double.POSITIVE_INFINITY).overlap(windows);
        }
        return deaths;
    }
}
