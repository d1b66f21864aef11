package org.countwise.input.assemble;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.countwise.input.parse.CountParser;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Span;

/** Sums a diary's rows into the windows that hold their days. */
final class DiarySums implements Layout {
    private final Context context;
    private final DataSpec spec;
    private final Windows windows;
    private final CountParser cells;
    private final Ledger ledger;
    private final RunningTotals running;

    DiarySums(Context context) {
        this.context = context;
        spec = context.input().data();
        windows = new Windows(context.input());
        cells = context.cells();
        ledger = context.ledger();
        running = new RunningTotals(cells);
    }

    @Override
    public List<VisitTotals> totals(List<ParticipantRows> people) {
        List<VisitTotals> totals = people.stream().map(this::sum).toList();
        windows.report(context.problems());
        running.report(context.problems());
        DayZero.check(context, windows, people);
        return totals;
    }

    private VisitTotals sum(ParticipantRows person) {
        Due due = context.due(person);
        IntervalPeriods intervals = spec.tally().sincePrevious() ? new IntervalPeriods(due, windows) : null;
        VisitTotals totals =
                VisitTotals.empty(windows.visits(), intervals != null ? intervals : new Periods.AsPlanned(due));
        DoubleStream.Builder series = DoubleStream.builder();
        running.restart();
        double previous = 0;
        for (ParticipantRows.Reading reading : person.dated()) {
            double day = reading.day();
            Span covered = new Span(previous, spec.time().endOf(day));
            double since = covered.length();
            previous = Double.isNaN(day) ? previous : covered.to();
            Supplier<String> at = () -> Double.isNaN(day) ? "" : " on day " + Numbers.exact(day);
            double count = cells.count(person, reading, 0, at);
            if (Double.isNaN(day)) {
                if (!Double.isNaN(count)) {
                    cells.refuse(
                            "no day",
                            "data.day",
                            person,
                            reading,
                            () -> "the count has no day (data.day). Fill it in, or remove the row.");
                }
                ledger.add(Ledger.RowUse.NO_COUNT);
                continue;
            }
            if (covered.to() > due.death() && !Double.isNaN(count)) {
                cells.refuse(
                        "after death",
                        "death.column",
                        person,
                        reading,
                        () -> "a count is recorded" + at.get() + ", after the participant's death on day "
                                + Numbers.rounded(due.death())
                                + " (death.column). Leave the count empty, or correct the day.");
            }
            if (spec.tally().cumulative()) {
                count = difference(count, since, person, reading, at);
            }
            int window = windows.holding(covered.to(), day, () -> cells.place(person, reading));
            account(window, count, since);
            if (window >= 0 && !Double.isNaN(count)) {
                totals.add(window, count, exposure(count, since, person, reading, at));
                series.add(count);
                if (intervals != null) {
                    intervals.add(window, covered);
                }
            }
        }
        if (intervals != null) {
            double end = Math.max(previous, due.end());
            double death = Math.max(previous, due.death());
            ledger.add(Ledger.DayUse.NOT_FOLLOWED, new Span(previous, end).overlap(due.periods()));
            ledger.add(Ledger.DayUse.AFTER_PLANNED_END, new Span(end, death).overlap(due.periods()));
            ledger.add(Ledger.DayUse.AFTER_DEATH, new Span(death, Double.POSITIVE_INFINITY).overlap(due.periods()));
        }
        context.patterns().see(series.build().toArray());
        return totals;
    }

    private void account(int window, double count, double since) {
        boolean counted = !Double.isNaN(count);
        ledger.add(window < 0 ? Ledger.RowUse.OUTSIDE : counted ? Ledger.RowUse.USED : Ledger.RowUse.NO_COUNT);
        if (spec.tally().sincePrevious() && since > 0) {
            ledger.add(
                    window < 0 ? Ledger.DayUse.OUTSIDE : counted ? Ledger.DayUse.USED : Ledger.DayUse.NO_COUNT, since);
        }
    }

    /**
     * Turns a running total into the row's own count. When each row covers one day, a day without a row makes the next
     * count unknown.
     */
    private double difference(
            double total, double since, ParticipantRows person, ParticipantRows.Reading reading, Supplier<String> at) {
        if (Double.isNaN(total)
                || (since > 1 && !spec.tally().sincePrevious() && spec.roles().exposure() == null)) {
            running.skip();
        }
        return Double.isNaN(total) ? total : running.next(total, person, reading, at);
    }

    private double exposure(
            double count, double since, ParticipantRows person, ParticipantRows.Reading reading, Supplier<String> at) {
        if (!spec.tally().sincePrevious()) {
            return cells.exposure(person, reading, 0, count == 0, at);
        }
        if (since <= 0 && !person.hasRepeatedRow()) {
            cells.refuse(
                    "no previous",
                    "data.sincePrevious",
                    person,
                    reading,
                    () -> "the first row is" + at.get()
                            + ", so data.sincePrevious cannot say how many days it covers. Add an earlier row with no count, or start the windows later.");
        }
        return since;
    }
}
