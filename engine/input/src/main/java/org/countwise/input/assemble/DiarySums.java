package org.countwise.input.assemble;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.countwise.input.parse.CountParser;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;

/** Sums a diary's rows into the windows that hold their days. */
final class DiarySums {
    private final DataSpec spec;
    private final Windows windows;
    private final CountParser cells;
    private final RunningTotals running;

    private DiarySums(InputSpec input, CountParser cells) {
        spec = input.data();
        windows = new Windows(input);
        this.cells = cells;
        running = new RunningTotals(cells);
    }

    static List<VisitTotals> of(
            InputSpec input,
            List<ParticipantRows> people,
            CountParser cells,
            CountPatterns patterns,
            Problems problems) {
        DiarySums sums = new DiarySums(input, cells);
        List<VisitTotals> totals =
                people.stream().map(person -> sums.sum(person, patterns)).toList();
        sums.windows.report(problems);
        sums.running.report(problems);
        return totals;
    }

    private VisitTotals sum(ParticipantRows person, CountPatterns patterns) {
        VisitTotals totals = VisitTotals.empty(windows.visits());
        DoubleStream.Builder series = DoubleStream.builder();
        running.restart();
        double previous = 0;
        for (ParticipantRows.Reading reading : person.dated()) {
            double day = reading.day();
            double since = day - previous;
            previous = day;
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
                continue;
            }
            if (spec.tally().cumulative()) {
                count = difference(count, since, person, reading, at);
            }
            int window = windows.holding(day, () -> cells.place(person, reading));
            if (window >= 0 && !Double.isNaN(count)) {
                totals.add(window, count, exposure(count, since, person, reading, at));
                series.add(count);
            }
        }
        patterns.see(series.build().toArray());
        return totals;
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
