package org.countwise.output.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.countwise.document.Figure;
import org.countwise.document.Table;
import org.countwise.output.prose.Prose;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.trial.EventTimes;
import org.countwise.shared.trial.Span;
import org.countwise.shared.trial.Subsets;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.survival.CompletedEvents;
import org.countwise.statistics.survival.History;
import org.countwise.statistics.survival.MeanCumulativeCount;

/** Each arm's mean cumulative count, as observed and under each rule, for a trial that has its events' days. */
public final class CumulativeFigures {
    private static final int STEPS = 60;
    private static final int MOST_RULES = 6;
    private static final int MOST_DATASETS = 50;

    private CumulativeFigures() {}

    /** Returns a figure for each arm, all on one scale, or none when the days are not known. */
    public static List<Figure> of(Results results) {
        Trial trial = results.trial();
        EventTimes events = trial.timeline().events();
        if (events == null) {
            return List.of();
        }
        Span all = new Span(
                events.windows().get(0).from(),
                events.windows().get(trial.visitCount() - 1).to());
        double[] days = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(k -> Math.rint(all.from() + all.length() * k / STEPS))
                .distinct()
                .toArray();
        int datasets = Math.min(MOST_DATASETS, results.plan().imputations());
        Map<String, double[][]> curves = new LinkedHashMap<>();
        Trial recorded = trial.asRecorded();
        curves.put(RuleId.observed().text(), mean(days, 1, m -> new CompletedEvents(recorded, recorded.count(), 0)));
        results.rules().stream()
                .map(Rule::id)
                .filter(results.imputed()::contains)
                .limit(MOST_RULES)
                .forEach(rule -> curves.put(
                        results.name(rule),
                        mean(
                                days,
                                datasets,
                                m -> new CompletedEvents(
                                        trial,
                                        trial.completedWith(results.details().imputedCounts(rule, m)),
                                        m))));
        double top = curves.values().stream()
                .flatMap(Arrays::stream)
                .mapToDouble(curve -> curve[days.length - 1])
                .max()
                .orElseThrow();
        Prose words = Prose.FIGURES
                .with("events", results.plan().input().events())
                .with("datasets", datasets)
                .with("deaths", trial.timeline().deaths() != null);
        return IntStream.range(0, trial.arms().size())
                .mapToObj(arm -> figure(
                        words.with("arm", trial.arms().get(arm)).heading("cumulative"),
                        "Time, in " + results.plan().input().clockUnit(),
                        days,
                        curves,
                        arm,
                        top))
                .toList();
    }

    /** By arm and day, the mean of the Nelson–Aalen estimates from the first datasets. */
    private static double[][] mean(double[] days, int datasets, IntFunction<CompletedEvents> dataset) {
        double[][] sums = new double[dataset.apply(1).trial().arms().size()][days.length];
        for (int m = 1; m <= datasets; m++) {
            CompletedEvents events = dataset.apply(m);
            List<History> histories = events.histories();
            int[] arms = events.trial().arm();
            IntStream.range(0, sums.length).forEach(arm -> {
                double[] own = MeanCumulativeCount.at(days, histories, Subsets.where(arms.length, i -> arms[i] == arm));
                Arrays.setAll(sums[arm], k -> sums[arm][k] + own[k] / datasets);
            });
        }
        return sums;
    }

    private static Figure figure(
            Figure.Heading heading, String time, double[] days, Map<String, double[][]> curves, int arm, double top) {
        List<Figure.Series> series = new ArrayList<>();
        curves.forEach((name, byArm) -> {
            Figure.Series line = series.isEmpty()
                    ? Figure.Series.of(name, Figure.Mark.DASHED, Figure.Series.NEUTRAL)
                    : Figure.Series.of(name, Figure.Mark.THIN, series.size() - 1);
            IntStream.range(0, days.length).forEach(k -> line.add(days[k], byArm[arm][k]));
            series.add(line);
        });
        series.add(Figure.Series.of("", Figure.Mark.SPAN, Figure.Series.NEUTRAL).add(days[0], top));
        Table table = new Table(0, time).columns(List.copyOf(curves.keySet()));
        IntStream.range(0, days.length)
                .forEach(k -> table.row()
                        .exact(days[k])
                        .brief(curves.values().stream()
                                .mapToDouble(byArm -> byArm[arm][k])
                                .toArray()));
        return new Figure(
                heading, Figure.Axis.linear(time), Figure.Axis.linear("Mean cumulative count"), series, table, true);
    }
}
