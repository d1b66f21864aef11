package org.countwise.statistics.survival;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.countwise.shared.trial.EventTimes;
import org.countwise.shared.trial.Span;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.Normal;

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

    private static WindowTrend in(EventTimes events, int visit) {
        double excess = 0;
        int count = 0;
        for (int i = 0; i < events.times().length; i++) {
            List<Span> atRisk = events.atRiskIn(i, visit);
            double whole = events.windows().get(visit).overlap(atRisk);
            for (double time : events.recordedIn(i, visit)) {
                // An event with a whole day happened at the middle of that day, on average.
                double passed =
                        new Span(Double.NEGATIVE_INFINITY, time == Math.rint(time) ? time - 0.5 : time).overlap(atRisk);
                excess += passed / whole - 0.5;
                count++;
            }
        }
        return new WindowTrend(visit, 0.5 + excess / count, excess / Math.sqrt(count / 12.0));
    }
}
