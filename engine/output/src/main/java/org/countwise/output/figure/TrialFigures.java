package org.countwise.output.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Trial;

/** The figures of the trial itself, and of what each rule imputes. */
public final class TrialFigures {
    /** Individual profiles drawn in all, times visits. */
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

    public Figure missingness() {
        DataTable table = DataTable.of(2, "Arm", "Visit", "Participants", "Imputed", "Percent");
        List<Figure.Series> series = new ArrayList<>();
        for (int arm = 0; arm < members.length; arm++) {
            series.add(Figure.Series.of(trial.arms().get(arm), Figure.Mark.LINE, arm));
            for (int j = 0; j < trial.visitCount(); j++) {
                int missing = members[arm].length - rates(arm, j).length;
                series.get(arm).add(j, 100.0 * missing / members[arm].length);
                table.add(
                        trial.arms().get(arm),
                        trial.visits().get(j),
                        "" + members[arm].length,
                        "" + missing,
                        Numbers.fixed(100.0 * missing / members[arm].length, 1));
            }
        }
        return new Figure(
                Legend.of("missingness"),
                visits,
                new Figure.Axis("Percent imputed", "linear", List.of(), 0.0),
                series,
                table,
                true);
    }

    /** A mark for each visit or, where those would not fit, the runs of imputed visits, such as "3, 9–16". */
    private String pattern(int i) {
        String marks = IntStream.range(0, trial.visitCount())
                .mapToObj(j -> trial.hasCount(i, j) ? "●" : "○")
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
        Map<String, int[]> patterns = trial.tally(this::pattern, MOST_PATTERNS);
        List<String> names = List.copyOf(patterns.keySet());
        DataTable table = DataTable.of(2, "Pattern", "Arm", "Participants", "Percent");
        List<Figure.Series> series = IntStream.range(0, members.length)
                .mapToObj(arm -> Figure.Series.of(trial.arms().get(arm), Figure.Mark.BARS, arm))
                .toList();
        patterns.forEach((name, counts) -> {
            for (int arm = 0; arm < members.length; arm++) {
                series.get(arm).add(100.0 * counts[arm] / members[arm].length, names.indexOf(name));
                table.add(
                        name,
                        trial.arms().get(arm),
                        "" + counts[arm],
                        Numbers.fixed(100.0 * counts[arm] / members[arm].length, 1));
            }
        });
        return new Figure(
                Legend.of("patterns", "marks", trial.visitCount() <= MOST_MARKS),
                new Figure.Axis("Percent of the arm", "linear", List.of(), 0.0),
                Figure.Axis.of("Pattern", names),
                series,
                table,
                true);
    }

    public Figure meanAndVariance() {
        DataTable table = DataTable.of(2, "Arm", "Visit", "Mean", "Variance");
        List<Figure.Series> series = new ArrayList<>();
        DoubleSummaryStatistics means = new DoubleSummaryStatistics();
        for (int arm = 0; arm < members.length; arm++) {
            series.add(Figure.Series.of(trial.arms().get(arm), Figure.Mark.POINTS, arm));
            for (int j = 0; j < trial.visitCount(); j++) {
                double[] counts = trial.asRecorded().retainedIn(arm, j);
                means.accept(Sums.mean(counts));
                series.get(arm).add(Sums.mean(counts), Sums.variance(counts));
                table.add(
                        trial.arms().get(arm),
                        trial.visits().get(j),
                        Numbers.brief(Sums.mean(counts)),
                        Numbers.brief(Sums.variance(counts)));
            }
        }
        series.add(Figure.Series.of("Poisson", Figure.Mark.DASHED, -1)
                .add(means.getMin(), means.getMin())
                .add(means.getMax(), means.getMax()));
        return new Figure(
                Legend.of("moments"),
                Figure.Axis.scaled("Mean count (log scale)", "log"),
                Figure.Axis.scaled("Variance (log scale)", "log"),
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
            DataTable table = DataTable.of(1, "Visit", "Observed", "Lower quartile", "Median", "Upper quartile");
            Figure.Series medians = Figure.Series.of("Median", Figure.Mark.LINE, -1);
            for (int j = 0; j < trial.visitCount(); j++) {
                double[] rates = rates(arm, j);
                Arrays.sort(rates);
                medians.add(j, Sums.quantile(rates, 0.5));
                table.add(
                        trial.visits().get(j),
                        "" + rates.length,
                        Numbers.brief(Sums.quantile(rates, 0.25)),
                        Numbers.brief(Sums.quantile(rates, 0.5)),
                        Numbers.brief(Sums.quantile(rates, 0.75)));
            }
            series.add(medians);
            figures.add(new Figure(
                    Legend.of(
                            "profiles",
                            "arm",
                            Labels.named("arm", trial.arms().get(arm)),
                            "all",
                            shown == members[arm].length,
                            "shown",
                            shown,
                            "total",
                            Numbers.grouped(members[arm].length)),
                    visits,
                    Figure.Axis.scaled(input.rateWords() + " (square root)", "sqrt"),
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
                .add(Figure.Series.of("", Figure.Mark.SPAN, -1).add(0, 0).add(0, highest)));
        return figures;
    }

    /** For each arm, the observed mean rate and the mean imputed rate under each rule, on one shared scale. */
    public List<Figure> imputedMeans(List<PooledResult> summaries) {
        List<PooledResult> shown = summaries.stream()
                .filter(summary -> summary.imputedRates().length > 0)
                .limit(MOST_RULES)
                .toList();
        List<Figure> figures = new ArrayList<>();
        for (int arm = 0; arm < members.length; arm++) {
            DataTable table = DataTable.of(2, "Visit", "Counts", "How many", "Mean rate");
            List<Figure.Series> series = new ArrayList<>(List.of(Figure.Series.of("observed", Figure.Mark.LINE, -1)));
            shown.forEach(summary ->
                    series.add(Figure.Series.of(summary.rule().text(), Figure.Mark.LINE, series.size() - 1)));
            for (int j = 0; j < trial.visitCount(); j++) {
                double[] observed = rates(arm, j);
                int imputed = members[arm].length - observed.length;
                for (int r = -1; r < (imputed > 0 ? shown.size() : 0); r++) {
                    double mean = r < 0
                            ? Sums.mean(observed)
                            : input.rateScale() * shown.get(r).imputedRates()[arm * trial.visitCount() + j] / imputed;

                    series.get(r + 1).add(j, mean);
                    table.add(
                            trial.visits().get(j),
                            r < 0
                                    ? "observed"
                                    : "imputed: " + shown.get(r).rule().text(),
                            "" + (r < 0 ? observed.length : imputed),
                            Numbers.brief(mean));
                }
            }
            figures.add(new Figure(
                    Legend.of("imputed", "arm", Labels.named("arm", trial.arms().get(arm)), "reference", arm == 0),
                    visits,
                    Figure.Axis.linear("Mean " + input.rateWords()),
                    series,
                    table,
                    true));
        }
        return onOneScale(figures);
    }
}
