package org.countwise.statistics.survival;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.countwise.shared.trial.EventTimes;
import org.countwise.shared.trial.Span;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.Normal;
import org.jspecify.annotations.Nullable;

/**
 * Laplace's test that the recorded rate is constant within a window, given each participant's number of events. Their times are then
 * uniform on that participant's time at risk, whatever their frailty.
 *
 * @param position the events' mean position in that time, which is 0.5 at a constant rate
 * @param score how many standard errors that is from 0.5
 */
public record WindowTrend(int visit, double position, double score) {
    /** At this mean position, the rate at a window's end is about 1.4 times that at its start. */
    private static final double MATERIAL = 0.03;

    private static final double LEVEL = 0.05;

    /** The windows that have imputed time, and whose recorded rate trends by a material amount and by more than chance explains. */
    public static List<WindowTrend> find(Trial trial) {
        double critical = -Normal.quantile(LEVEL / 2 / trial.visitCount());
        return IntStream.range(0, trial.visitCount())
                .filter(j -> IntStream.range(0, trial.size()).anyMatch(i -> trial.isImputed(i, j)))
                .mapToObj(j -> in(Objects.requireNonNull(trial.timeline().events()), j))
                .filter(trend -> Math.abs(trend.score) > critical && Math.abs(trend.position - 0.5) > MATERIAL)
                .toList();
    }

    /**
     * An event's position is in its own participant's time at risk, which dropout cannot bias. But where episodes leave gaps, an event cuts that
     * time short itself. Its position is then in everybody's time at risk together.
     */
    static WindowTrend in(EventTimes events, int visit) {
        boolean gaps = Arrays.stream(events.atRisk()).anyMatch(ends -> ends.length > 2);
        @Nullable
        DoubleUnaryOperator everybodys = gaps
                ? shareOf(IntStream.range(0, events.times().length)
                        .mapToObj(i -> events.atRiskIn(i, visit))
                        .flatMap(List::stream)
                        .toList())
                : null;
        double excess = 0;
        int count = 0;
        for (int i = 0; i < events.times().length; i++) {
            DoubleUnaryOperator share = everybodys != null ? everybodys : shareOf(events.atRiskIn(i, visit));
            for (double time : events.recordedIn(i, visit)) {
                // An event with a whole day happened at the middle of that day, on average.
                excess += share.applyAsDouble(time == Math.rint(time) ? time - 0.5 : time) - 0.5;
                count++;
            }
        }
        return new WindowTrend(visit, 0.5 + excess / count, excess / Math.sqrt(count / 12.0));
    }

    /** The share of these spans' total length that lies before a time. */
    private static DoubleUnaryOperator shareOf(List<Span> spans) {
        DoubleUnaryOperator started =
                sinceEach(spans.stream().mapToDouble(Span::from).sorted().toArray());
        DoubleUnaryOperator ended =
                sinceEach(spans.stream().mapToDouble(Span::to).sorted().toArray());
        double whole = spans.stream().mapToDouble(Span::length).sum();
        return time -> whole > 0 ? (started.applyAsDouble(time) - ended.applyAsDouble(time)) / whole : 0.5;
    }

    /** The sum of the times that have passed since each of these moments, which are in order. */
    private static DoubleUnaryOperator sinceEach(double[] moments) {
        double[] sums = new double[moments.length + 1];
        Arrays.setAll(sums, k -> k == 0 ? 0 : sums[k - 1] + moments[k - 1]);
        return time -> {
            int found = Arrays.binarySearch(moments, time);
            int passed = found < 0 ? -found - 1 : found;
            return passed * time - sums[passed];
        };
    }
}
