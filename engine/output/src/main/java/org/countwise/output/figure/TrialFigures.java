package org.countwise.output.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.countwise.document.Figure;
import org.countwise.document.Table;
import org.countwise.output.prose.Prose;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.ArmTally;
import org.countwise.shared.trial.RetainedCounts;
import org.countwise.shared.trial.Trial;

/** The figures of the trial itself, and of what each rule imputes. */
public final class TrialFigures {
    /** The individual profiles of all arms together have about this many points at most. */
    private static final int MOST_PROFILE_POINTS = 2400;

    private static final int MOST_PATTERNS = 10;
    private static final int MOST_MARKS = 8;
    private static final int MOST_RULES = 12;

    private final Trial trial;
    private final InputSpec input;
    private final Figure.Axis visits;
    private final int[][] members;

    public TrialFigures(Trial trial, InputSpec input) {
        this.trial = trial;
        this.input = input;
        visits = Figure.Axis.of("Visit", trial.visits());
        members = new int[trial.arms().size()][];
        Arrays.setAll(
                members,
                arm -> IntStream.range(0, trial.size())
                        .filter(i -> trial.arm()[i] == arm)
                        .toArray());
    }

    private double rate(int participant, int visit) {
        return input.rateScale() * trial.countAt(participant, visit) / trial.exposureAt(participant, visit);
    }

    private double[] rates(int arm, int visit) {
        return Arrays.stream(members[arm])
                .filter(i -> trial.hasCount(i, visit))
                .mapToDouble(i -> rate(i, visit))
                .toArray();
    }

    /** All the events over all the exposure. A mean of the participants' own rates would be ruled by the shortest exposures. */
    private double crudeRate(int arm, int visit) {
        double events = 0;
        double exposure = 0;
        for (int i : members[arm]) {
            if (trial.hasCount(i, visit)) {
                events += trial.countAt(i, visit);
                exposure += trial.exposureAt(i, visit);
            }
        }
        return input.rateScale() * events / exposure;
    }

    private int imputed(int arm, int visit) {
        return (int) Arrays.stream(members[arm])
                .filter(i -> trial.isImputed(i, visit))
                .count();
    }

    /** Plots the percentage of counts that are imputed, among the participants for whom the visit exists. */
    public Figure missingness() {
        Table table = new Table(2, "Arm", "Visit", "Participants", "Imputed", "Percent");
        List<Figure.Series> series = new ArrayList<>();
        for (int arm = 0; arm < members.length; arm++) {
            series.add(Figure.Series.of(trial.arms().get(arm), Figure.Mark.LINE, arm));
            for (int j = 0; j < trial.visitCount(); j++) {
                int imputed = imputed(arm, j);
                int scheduled = imputed + rates(arm, j).length;
                double percent = 100.0 * imputed / scheduled;
                series.get(arm).add(j, percent);
                table.row(trial.arms().get(arm), trial.visits().get(j))
                        .exact(scheduled, imputed)
                        .fixed(1, percent);
            }
        }
        return new Figure(
                Prose.FIGURES.heading("missingness"),
                visits,
                Figure.Axis.linear("Percent imputed").withReference(0),
                series,
                table,
                true);
    }

    /** Describes a participant with a mark for each visit or, where those would not fit, the runs of imputed visits, such as "3, 9–16". */
    private String pattern(int i) {
        String marks = IntStream.range(0, trial.visitCount())
                .mapToObj(j -> trial.hasCount(i, j) ? "●" : trial.isImputed(i, j) ? "○" : "·")
                .collect(Collectors.joining());
        if (marks.length() <= MOST_MARKS) {
            return marks;
        }
        String runs = Pattern.compile("○+")
                .matcher(marks)
                .results()
                .map(run -> (run.end() - run.start() > 1 ? (run.start() + 1) + "–" : "") + run.end())
                .collect(Collectors.joining(", "));
        return runs.isEmpty() ? "none" : runs;
    }

    public Figure patterns() {
        Map<String, int[]> patterns = ArmTally.of(trial, this::pattern, MOST_PATTERNS);
        List<String> names = List.copyOf(patterns.keySet());
        Table table = new Table(2, "Pattern", "Arm", "Participants", "Percent");
        List<Figure.Series> series = IntStream.range(0, members.length)
                .mapToObj(arm -> Figure.Series.of(trial.arms().get(arm), Figure.Mark.BARS, arm))
                .toList();
        patterns.forEach((name, counts) -> {
            for (int arm = 0; arm < members.length; arm++) {
                double percent = 100.0 * counts[arm] / members[arm].length;
                series.get(arm).add(percent, names.indexOf(name));
                table.row(name, trial.arms().get(arm)).exact(counts[arm]).fixed(1, percent);
            }
        });
        return new Figure(
                Prose.FIGURES
                        .with("marks", trial.visitCount() <= MOST_MARKS)
                        .with("absent", trial.cellsWhere(state -> !state.exists()).length > 0)
                        .heading("patterns"),
                Figure.Axis.linear("Percent of the arm").withReference(0),
                Figure.Axis.of("Pattern", names),
                series,
                table,
                true);
    }

    public Figure meanAndVariance() {
        Table table = new Table(2, "Arm", "Visit", "Mean", "Variance");
        List<Figure.Series> series = new ArrayList<>();
        DoubleSummaryStatistics means = new DoubleSummaryStatistics();
        for (int arm = 0; arm < members.length; arm++) {
            series.add(Figure.Series.of(trial.arms().get(arm), Figure.Mark.POINTS, arm));
            for (int j = 0; j < trial.visitCount(); j++) {
                double[] counts = RetainedCounts.in(trial.asFitted(), arm, j);
                double mean = Sums.mean(counts);
                double variance = Sums.variance(counts);
                if (counts.length > 0) {
                    means.accept(mean);
                }
                series.get(arm).add(mean, variance);
                table.row(trial.arms().get(arm), trial.visits().get(j)).brief(mean, variance);
            }
        }
        series.add(Figure.Series.of("Poisson", Figure.Mark.DASHED, Figure.Series.NEUTRAL)
                .add(means.getMin(), means.getMin())
                .add(means.getMax(), means.getMax()));
        return new Figure(
                Prose.FIGURES.heading("moments"),
                Figure.Axis.of("Mean count (log scale)", Figure.Spacing.LOG),
                Figure.Axis.of("Variance (log scale)", Figure.Spacing.LOG),
                series,
                table,
                true);
    }

    public List<Figure> profiles() {
        List<Figure> figures = new ArrayList<>();
        int most = Math.max(5, Math.min(100, MOST_PROFILE_POINTS / (members.length * trial.visitCount())));
        for (int arm = 0; arm < members.length; arm++) {
            List<Figure.Series> series = new ArrayList<>();
            int shown = Math.min(most, members[arm].length);
            for (int k = 0; k < shown; k++) {
                int i = members[arm][(int) ((long) k * members[arm].length / shown)];
                Figure.Series profile = Figure.Series.of("", Figure.Mark.FAINT, arm);
                for (int j : trial.visitsWhere(visit -> trial.hasCount(i, visit))) {
                    profile.add(j, rate(i, j));
                }
                series.add(profile);
            }
            Table table = new Table(1, "Visit", "Observed", "Lower quartile", "Median", "Upper quartile");
            Figure.Series medians = Figure.Series.of("Median", Figure.Mark.LINE, Figure.Series.NEUTRAL);
            for (int j = 0; j < trial.visitCount(); j++) {
                double[] rates = rates(arm, j);
                Arrays.sort(rates);
                double[] quartiles = DoubleStream.of(0.25, 0.5, 0.75)
                        .map(p -> rates.length == 0 ? Double.NaN : Sums.quantile(rates, p))
                        .toArray();
                medians.add(j, quartiles[1]);
                table.row(trial.visits().get(j)).exact(rates.length).brief(quartiles);
            }
            series.add(medians);
            figures.add(new Figure(
                    Prose.FIGURES
                            .with("arm", Labels.named("arm", trial.arms().get(arm)))
                            .with("all", shown == members[arm].length)
                            .with("shown", shown)
                            .with("total", Numbers.grouped(members[arm].length))
                            .heading("profiles"),
                    visits,
                    Figure.Axis.of(input.rateWords() + " (square root)", Figure.Spacing.SQRT),
                    series,
                    table,
                    true));
        }
        return onOneScale(figures);
    }

    /** Stretches each figure's vertical axis from zero to the highest point of any. */
    private static List<Figure> onOneScale(List<Figure> figures) {
        double highest = figures.stream()
                .flatMap(figure -> figure.series().stream())
                .flatMap(series -> series.points().stream())
                .mapToDouble(point -> point[1])
                .max()
                .orElse(0);
        figures.forEach(figure -> figure.series()
                .add(Figure.Series.of("", Figure.Mark.SPAN, Figure.Series.NEUTRAL)
                        .add(0, 0)
                        .add(0, highest)));
        return figures;
    }

    /** Plots for each arm the crude rate of the observed counts, and that of the imputed counts under each rule, on one shared scale. */
    public List<Figure> imputedMeans(List<PooledResult> summaries) {
        List<PooledResult> shown = summaries.stream()
                .filter(summary -> summary.imputedRates().length > 0)
                .limit(MOST_RULES)
                .toList();
        List<Figure> figures = new ArrayList<>();
        for (int arm = 0; arm < members.length; arm++) {
            Table table = new Table(2, "Visit", "Counts", "How many", "Mean rate");
            List<Figure.Series> series =
                    new ArrayList<>(List.of(Figure.Series.of("observed", Figure.Mark.LINE, Figure.Series.NEUTRAL)));
            shown.forEach(summary ->
                    series.add(Figure.Series.of(summary.rule().text(), Figure.Mark.LINE, series.size() - 1)));
            for (int j = 0; j < trial.visitCount(); j++) {
                double observed = crudeRate(arm, j);
                String visit = trial.visits().get(j);
                series.get(0).add(j, observed);
                table.row(visit, "observed").exact(rates(arm, j).length).brief(observed);
                int imputed = imputed(arm, j);
                for (int r = 0; imputed > 0 && r < shown.size(); r++) {
                    double mean =
                            input.rateScale() * shown.get(r).imputedRates()[arm * trial.visitCount() + j] / imputed;
                    series.get(r + 1).add(j, mean);
                    table.row(visit, "imputed: " + shown.get(r).rule().text())
                            .exact(imputed)
                            .brief(mean);
                }
            }
            figures.add(new Figure(
                    Prose.FIGURES
                            .with("arm", Labels.named("arm", trial.arms().get(arm)))
                            .with("reference", arm == 0)
                            .with("cutShort", trial.cutShort() != null)
                            .heading("imputed"),
                    visits,
                    Figure.Axis.linear("Mean " + input.rateWords()),
                    series,
                    table,
                    true));
        }
        return onOneScale(figures);
    }
}
