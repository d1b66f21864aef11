package org.countwise.input.assemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.countwise.shared.trial.PartialPeriods;
import org.countwise.shared.trial.Span;

/**
 * One participant's periods in a list of events. Each window divides into time at risk, time that was followed but not at risk, time after
 * follow-up ended, and time after the planned end or after death.
 *
 * @param atRisk each window's days at risk
 */
record FollowedPeriods(Due due, Windows windows, double[] atRisk, EventHistory history) implements Periods {
    /** The time after which nothing is imputed. Follow-up that went past the planned end stays as it was recorded. */
    private double end() {
        return Math.max(history.last(), due.end());
    }

    @Override
    public double followedUntil(int lastVisit, double recorded) {
        return Math.max(0, history.last());
    }

    /** Returns the days at risk in a window up to a time. */
    double atRiskUpTo(int visit, double time) {
        Span window = windows.span(visit);
        return new Span(window.from(), Math.min(time, window.to())).overlap(history.atRisk());
    }

    double afterPlannedEnd(int visit) {
        return upTo(history.death(), visit) - upTo(end(), visit);
    }

    /** Returns the times of the events in a span, with a time repeated for each event that shares it. */
    DoubleStream eventsIn(Span span) {
        return history.events().stream()
                .filter(event -> span.holds(event.time()))
                .flatMapToDouble(event -> DoubleStream.generate(event::time).limit((long) event.count()));
    }

    /**
     * Returns the stretches of time that make up a part of a period's exposure: that after its first {@code skipped} days, up to its first
     * {@code days} days. The time at risk comes first, and then the time that was not followed.
     */
    List<Span> stretches(int visit, double skipped, double days) {
        List<Span> open = new ArrayList<>(history.atRisk());
        open.add(new Span(history.last(), end()));
        List<Span> stretches = new ArrayList<>();
        double passed = 0;
        for (Span span : windows.span(visit).clip(open)) {
            double skip = skipped - passed;
            double spare = passed + span.length() - days;
            Span part = new Span(
                    skip > Span.ROUNDING ? span.from() + skip : span.from(),
                    spare > Span.ROUNDING ? span.to() - spare : span.to());
            if (part.length() > Span.ROUNDING) {
                stretches.add(part);
            }
            passed += span.length();
        }
        return stretches;
    }

    double notAtRisk(int visit) {
        double days = upTo(history.last(), visit) - atRisk[visit];
        return days < Span.ROUNDING ? 0 : days;
    }

    double notFollowed(int visit) {
        return upTo(end(), visit) - upTo(history.last(), visit);
    }

    double afterDeath(int visit) {
        return windows.span(visit).length() - upTo(history.death(), visit);
    }

    private double upTo(double time, int visit) {
        return windows.span(visit).overlap(new Span(Double.NEGATIVE_INFINITY, time));
    }

    @Override
    public double toImpute(int visit, IntPredicate used) {
        if (atRisk[visit] == 0 && notAtRisk(visit) > 0) {
            return due.input().intercurrent().completesPeriods() ? completed(visit, 0) : 0;
        }
        double planned = due.input().plannedExposure().at(visit);
        double length = windows.span(visit).length();
        double open = upTo(end(), visit) - notAtRisk(visit);
        return open == length ? planned : planned * open / length;
    }

    /** The rest runs from the end of follow-up to the end of the window, or to death or the end of the planned exposure if that is sooner. */
    @Override
    public double completed(int visit, double recorded) {
        double whole =
                Math.min(upTo(end(), visit), due.input().plannedExposure().at(visit));
        return PartialPeriods.isShort(
                        upTo(history.last(), visit),
                        whole,
                        due.input().intercurrent().completeAbove())
                ? whole - notAtRisk(visit)
                : recorded;
    }
}
