package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.countwise.input.Reference;
import org.countwise.input.Trials;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.EventTimes;
import org.countwise.shared.trial.Span;
import org.countwise.shared.trial.Timeline;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.pool.Pooler;
import org.countwise.statistics.pool.RubinRules;

/** The trials on which the estimators are tested. */
final class EstimandTrials {
    private EstimandTrials() {}
    /** One of {@code evidence/reference/trials/estimands-*}, which have three visits. */
    static Trial named(String name) {
        List<CsvRow> cells = Reference.rows("trials/estimands-" + name + ".csv");
        List<CsvRow> people =
                cells.stream().filter(row -> row.whole("visit") == 1).toList();
        Function<String, double[]> column =
                key -> people.stream().mapToDouble(row -> row.number(key)).toArray();
        int[] arm = people.stream().mapToInt(row -> row.whole("arm")).toArray();
        return timed(new Trial(
                Trials.labels("P", people.size()),
                Trials.labels("A", Arrays.stream(arm).max().orElseThrow() + 1),
                Trials.labels("V", 3),
                arm,
                people.stream().mapToInt(row -> row.whole("trigger") - 1).toArray(),
                cells.stream()
                        .mapToInt(row -> row.text("count").isEmpty() ? Trial.MISSING : row.whole("count"))
                        .toArray(),
                cells.stream().mapToDouble(row -> row.number("exposure")).toArray(),
                List.of(
                        Column.numeric(
                                "baseline",
                                people.stream()
                                        .mapToDouble(row ->
                                                Math.log((row.number("base") + 0.5) / row.number("base_exposure")))
                                        .toArray()),
                        Column.numeric("x", column.apply("x")),
                        Column.categorical(
                                "g",
                                List.of("F", "M"),
                                people.stream()
                                        .mapToInt(row -> row.text("g").equals("M") ? 1 : 0)
                                        .toArray())),
                people.get(0).record().getHeader().contains("site") ? List.of(sites(people)) : List.of(),
                new Baseline(column.apply("base"), column.apply("base_exposure"))));
    }

    /**
     * Gives a trial the times of {@code estimators-events.R}. Each visit's time at risk starts four days after the last one's, and its events
     * divide that time equally, with the last at its end. Whole tenths make equal times equal doubles.
     */
    private static Trial timed(Trial trial) {
        EventTimes events = new EventTimes(
                IntStream.range(0, 3).mapToObj(j -> new Span(4 * j, 4 * j + 4)).toList(),
                new double[trial.size()][],
                new double[trial.size()][],
                new double[trial.size()][0],
                1);
        for (int i = 0; i < trial.size(); i++) {
            DoubleStream.Builder times = DoubleStream.builder();
            DoubleStream.Builder atRisk = DoubleStream.builder();
            for (int j = 0; j < 3; j++) {
                double count = trial.countAt(i, j);
                double tenths = Math.rint(10 * trial.exposureAt(i, j));
                for (int k = 1; k <= count; k++) {
                    times.add((40 * j * count + tenths * k) / (10 * count));
                }
                if (count >= 0) {
                    atRisk.add(4 * j).add((40 * j + tenths) / 10);
                }
            }
            events.times()[i] = times.build().toArray();
            events.atRisk()[i] = atRisk.build().toArray();
        }
        return trial.with(new Timeline(events, null, null));
    }

    private static Column sites(List<CsvRow> people) {
        List<String> levels =
                people.stream().map(row -> row.text("site")).distinct().sorted().toList();
        return Column.categorical(
                "site",
                levels,
                people.stream()
                        .mapToInt(row -> levels.indexOf(row.text("site")))
                        .toArray());
    }

    /** The results of the observed counts, with their limits and p-values. */
    static PooledResult pooled(Trial trial, Plan plan) {
        return new Pooler(plan.pooling(), RubinRules.standardDf(trial), plan.estimands())
                .observed(
                        RuleId.observed(),
                        new Analyser(trial, plan.analysis(), plan.estimands())
                                .observed(plan.pooling().confidence()));
    }

    /** The plan for a row of reference values, which has semicolons in place of commas. */
    static Plan plan(CsvRow row, double confidence) {
        return Trials.planOfEvents(
                3,
                "covariates: [x, g]\nestimands: [{name: e, " + row.text("spec").replace(';', ',')
                        + "}]\npooling: {confidence: " + confidence + "}");
    }

    /** The same participants with other arms and counts. */
    static Trial with(Trial t, int[] arm, int[] counts) {
        return timed(new Trial(
                t.participants(),
                t.arms(),
                t.visits(),
                arm,
                t.trigger(),
                counts,
                t.exposure(),
                t.covariates(),
                t.carried(),
                t.baseline()));
    }

    /** A plan of three visits with one estimand, named e. */
    static Plan plan(String estimand, String analysis) {
        return Trials.planOfEvents(
                3, "covariates: [x, g]\nestimands: [{name: e, " + estimand + "}]\nanalysis: {" + analysis + "}");
    }

    static List<Estimate> observed(Trial trial, String estimand, String analysis) {
        Plan plan = plan(estimand, analysis);
        return new Analyser(trial, plan.analysis(), plan.estimands()).observed().estimates();
    }
}
