package org.countwise.statistics.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * When one participant was at risk, and when their events happened.
 *
 * @param spans the start and the stop of each time at risk, in order. A span holds its stop and not its start.
 * @param events in order, and each within a span. A time is repeated for each event that happened at it.
 */
public record History(double[] spans, double[] events) {
    /** An event outside all time at risk, such as a death during an episode, gets this many days at risk of its own. */
    static final double INSTANT = 1e-3;

    /** One row as the survival package takes it: at risk after {@code start} up to {@code stop}, with this many events at {@code stop}. */
    public record Row(double start, double stop, int events) {}

    /** Joins the spans that touch or overlap, leaves out those of no length, and sorts the events. The spans must be in the order of their starts. */
    public static History of(double[] spans, double[] events) {
        double[] joined = new double[spans.length];
        int filled = 0;
        for (int k = 0; k < spans.length; k += 2) {
            if (filled > 0 && spans[k] <= joined[filled - 1]) {
                joined[filled - 1] = Math.max(joined[filled - 1], spans[k + 1]);
            } else if (spans[k] < spans[k + 1]) {
                joined[filled++] = spans[k];
                joined[filled++] = spans[k + 1];
            }
        }
        double[] sorted = events.clone();
        Arrays.sort(sorted);
        return new History(Arrays.copyOf(joined, filled), sorted);
    }

    /** The same history, with an instant at risk just before a time that lies after all its spans. NaN changes nothing. */
    public History reaching(double time) {
        return time > (spans.length == 0 ? 0 : spans[spans.length - 1])
                ? of(
                        DoubleStream.concat(DoubleStream.of(spans), DoubleStream.of(time - INSTANT, time))
                                .toArray(),
                        events)
                : this;
    }

    public boolean everAtRisk() {
        return spans.length > 0;
    }

    public double timeAtRisk() {
        double time = 0;
        for (int k = 0; k < spans.length; k += 2) {
            time += spans[k + 1] - spans[k];
        }
        return time;
    }

    /** The history up to its first event, which is then its only one. */
    public History untilFirstEvent() {
        if (events.length == 0) {
            return this;
        }
        return of(DoubleStream.of(spans).map(end -> Math.min(end, events[0])).toArray(), new double[] {events[0]});
    }

    /** The spans, cut at each time of an event. */
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        int next = 0;
        for (int k = 0; k < spans.length; k += 2) {
            double start = spans[k];
            while (start < spans[k + 1]) {
                double stop = next < events.length ? Math.min(events[next], spans[k + 1]) : spans[k + 1];
                int first = next;
                while (next < events.length && events[next] <= stop) {
                    next++;
                }
                rows.add(new Row(start, stop, next - first));
                start = stop;
            }
        }
        return rows;
    }
}
