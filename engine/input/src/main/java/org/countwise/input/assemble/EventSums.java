package org.countwise.input.assemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.countwise.input.assemble.EventHistory.Event;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.input.parse.ParticipantValues;
import org.countwise.input.parse.RepeatedWarning;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.trial.Span;

/** Counts events by window, for every layout that gives the days of events. A window's exposure is its number of days at risk. */
final class EventSums implements Layout {
    private final Context context;
    private final DataSpec spec;
    private final Windows windows;
    private final Ledger ledger;
    private final RepeatedWarning uncounted = new RepeatedWarning();
    private final RepeatedWarning riskless = new RepeatedWarning();

    EventSums(Context context) {
        this.context = context;
        spec = context.input().data();
        windows = new Windows(context.input());
        ledger = context.ledger();
    }

    /** Returns the steps that the plan asks for, in the order in which they apply. */
    private List<EventHistory.Step> steps() {
        List<EventHistory.Step> steps = new ArrayList<>();
        if (spec.events().start() != null) {
            steps.add(new StartStopRows(context));
        }
        steps.add(
                spec.events().episodes() == null
                        ? new Duplicates(context)
                        : new Episodes(context, spec.events().episodes()));
        return steps;
    }

    @Override
    public List<VisitTotals> totals(List<ParticipantRows> people) {
        EventRows rows = new EventRows(context);
        double[] followUp = followUp(people);
        List<EventHistory> recorded = IntStream.range(0, people.size())
                .mapToObj(i -> rows.read(people.get(i), followUp[i]))
                .toList();
        List<EventHistory.Step> steps = steps();
        List<VisitTotals> totals = new ArrayList<>();
        for (EventHistory history : recorded) {
            EventHistory counted = history;
            for (EventHistory.Step step : steps) {
                counted = step.apply(counted);
            }
            totals.add(sum(counted));
        }
        windows.report(context.problems());
        rows.report();
        steps.forEach(EventHistory.Step::report);
        report();
        new EventMistakes(context, recorded).check(windows);
        DayZero.check(context, windows, people);
        return totals;
    }

    /** Returns each participant's last day, or NaN where the rows are to give it. */
    private double[] followUp(List<ParticipantRows> people) {
        String column = spec.tally().followUp();
        if (column == null) {
            return people.stream().mapToDouble(person -> Double.NaN).toArray();
        }
        ParticipantValues values = context.files().values(column, people);
        values.refuseMissing("");
        double[] last = context.files().days(column, people);
        IntStream.range(0, last.length)
                .filter(i -> spec.time().endOf(last[i]) < 0)
                .forEach(i -> values.refuse(
                        "negative",
                        i,
                        () -> (spec.time().dayOne() == null ? "is negative" : "is before day 1 (data.dayOne)")
                                + ", and must be the last day of follow-up (data.followUp)."));
        return last;
    }

    private VisitTotals sum(EventHistory history) {
        double[] atRisk = windows.spans().stream()
                .mapToDouble(window -> window.overlap(history.atRisk()))
                .toArray();
        Due due = context.due(history.person());
        FollowedPeriods periods = new FollowedPeriods(
                new Due(due.input(), due.periods(), history.death(), due.plannedEnd()), windows, atRisk, history);
        VisitTotals totals = VisitTotals.empty(windows.visits(), periods);
        for (int j = 0; j < atRisk.length; j++) {
            if (atRisk[j] > 0) {
                totals.add(j, 0, atRisk[j]);
            }
            ledger.add(Ledger.DayUse.USED, atRisk[j]);
            ledger.add(spec.events().start() == null ? Ledger.DayUse.EPISODE : Ledger.DayUse.GAP, periods.notAtRisk(j));
            ledger.add(Ledger.DayUse.NOT_FOLLOWED, periods.notFollowed(j));
            ledger.add(Ledger.DayUse.AFTER_PLANNED_END, periods.afterPlannedEnd(j));
            ledger.add(Ledger.DayUse.AFTER_DEATH, periods.afterDeath(j));
        }
        Span followed = new Span(0, Math.max(0, history.last()));
        ledger.add(Ledger.DayUse.OUTSIDE, followed.length() - followed.overlap(windows.spans()));
        history.events()
                .forEach(event ->
                        ledger.add(tally(totals, event, () -> context.cells().place(history.person(), event.row()))));
        return totals;
    }

    /** Adds a row's events to their window. An unknown number of events makes the window's count unknown. */
    private Ledger.RowUse tally(VisitTotals totals, Event event, Supplier<String> place) {
        int window = windows.holding(event.time(), event.row().day(), place);
        if (window < 0) {
            return Ledger.RowUse.OUTSIDE;
        }
        if (totals.exposure()[window] == 0) {
            riskless.add(place);
            return Ledger.RowUse.NOT_AT_RISK;
        }
        totals.count()[window] += event.count();
        if (Double.isNaN(event.count())) {
            uncounted.add(place);
            return Ledger.RowUse.NO_COUNT;
        }
        return Ledger.RowUse.USED;
    }

    private void report() {
        uncounted.warn(
                context.problems(),
                "row",
                (many, first) -> "The number of events (data.count) is missing in " + many
                        + ", which makes the count of the whole window missing. The first is " + first + ".");
        riskless.warn(
                context.problems(),
                "row",
                (many, first) -> "Left out " + many
                        + " of events in a window where the participant has no time at risk. The first is " + first
                        + ".");
    }
}
