package org.countwise.cli.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.countwise.engine.LocalRun;
import org.countwise.input.table.CsvRow;
import org.countwise.output.results.EstimandResults;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.statistics.estimand.Analyser;
import org.countwise.statistics.pool.BootstrapRules;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;

/** Compares the estimands' summaries and the variance methods with R's values and with their formulas. */
final class EstimandComparison {
    private static final ReferenceTrial REGULAR = new ReferenceTrial("regular", false);

    private EstimandComparison() {}

    static List<ReferenceCheck> all() {
        List<ReferenceCheck> all = new ArrayList<>();
        CsvRow.all(Verification.packed("values/estimands.csv")).stream()
                .filter(row -> row.text("trial").equals("regular"))
                .collect(Collectors.groupingBy(
                        row -> row.text("spec").replaceAll("summary: |;.*", ""),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((summary, rows) -> all.add(ReferenceCheck.of(
                        "Estimand " + summary + ", with its standard error",
                        "R glm.nb, glm, lm and sandwich",
                        "standard errors",
                        1e-4,
                        gaps(REGULAR, rows))));
        all.addAll(estimators("estimators", false, "R glm, lm, metafor, coin and stats"));
        all.addAll(estimators("estimators-mmrm", false, "R mmrm"));
        all.addAll(estimators("estimators-events", true, "R survival"));
        all.add(bootstrap());
        all.add(anchored());
        return all;
    }

    /** One check for each estimator and test that a file of R's values has. */
    private static List<ReferenceCheck> estimators(String file, boolean timed, String reference) {
        return CsvRow.all(Verification.packed("values/" + file + ".csv")).stream()
                .filter(row -> row.text("trial").equals("sites")
                        && !row.text("estimate").isEmpty())
                .collect(Collectors.groupingBy(row -> subject(row.text("spec")), TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(rows -> ReferenceCheck.of(
                        rows.getKey(),
                        reference,
                        "standard errors",
                        1e-4,
                        gaps(new ReferenceTrial("sites", timed), rows.getValue())))
                .toList();
    }

    private static String subject(String spec) {
        return Pattern.compile("(summary|estimator|test): ([\\w-]+)")
                .matcher(spec)
                .results()
                .map(key -> (key.group(1).equals("summary") ? "Estimand " : key.group(1) + " ") + key.group(2))
                .collect(Collectors.joining(", "));
    }

    private static DoubleStream gaps(ReferenceTrial trial, List<CsvRow> rows) {
        Map<String, List<Estimate>> analysed = new HashMap<>();
        return rows.stream().flatMapToDouble(row -> {
            String lines =
                    "estimands: [{name: e, " + row.text("spec").replace(';', ',') + "}]\nanalysis: {model: nb-glm"
                            + (trial.equals(REGULAR) ? ", information: " + row.text("information") : "") + "}";
            EstimateKey key = new EstimateKey(
                    "e",
                    row.text("subgroup"),
                    row.text("arm"),
                    row.text("versus").isEmpty() ? null : row.text("versus"),
                    "");
            Estimate found = analysed.computeIfAbsent(lines, unused -> observed(trial.submission(lines))).stream()
                    .filter(estimate -> estimate.key().equals(key))
                    .findFirst()
                    .orElseThrow();
            boolean tested = !trial.equals(REGULAR) && !row.text("statistic").isEmpty();
            return DoubleStream.of(
                    (found.estimate() - row.number("estimate")) / row.number("se"),
                    Math.sqrt(found.variance()) / row.number("se") - 1,
                    tested ? found.statistic() - row.number("statistic") : 0);
        });
    }

    private static List<Estimate> observed(Submission submission) {
        return new Analyser(
                        submission.trial(),
                        submission.plan().analysis(),
                        submission.plan().estimands())
                .observed()
                .estimates();
    }

    private static ReferenceCheck bootstrap() {
        EstimateKey key = ByVisit.ratioKey("", "", "");
        return ReferenceCheck.of(
                "The bootstrap's pooling",
                "R anova",
                "relative",
                1e-9,
                CsvRow.all(Verification.packed("values/bootstrap.csv")).stream().flatMapToDouble(row -> {
                    PooledEstimate pooled = new BootstrapRules(row.number("confidence"), row.whole("imputations"))
                            .pool(
                                    Arrays.stream(row.numbers("estimates"))
                                            .mapToObj(estimate -> new Estimate(key, estimate, 1))
                                            .toList(),
                                    Hypothesis.noEffect(Scale.IDENTITY));
                    return DoubleStream.of(
                            Verification.relative(pooled.se(), row.number("se")),
                            Verification.relative(pooled.df(), row.number("df")),
                            Verification.relative(pooled.interval().upper(), row.number("upper")));
                }));
    }

    /** Checks the anchored variance against its formula, W(rule) × T(0) / W(0), computed from the Rubin rows of the same run. */
    private static ReferenceCheck anchored() {
        Submission submission = REGULAR.submission(
                "rules: [{name: zero, omega: 0}, {name: one, omega: 1}]\npooling: {variance: [rubin, anchored]}\nanalysis: {model: nb-glm}\nimputations: 10");
        try (Workers workers = new Workers(2)) {
            EstimandResults results = LocalRun.fit(submission, workers, Progress.NONE)
                    .analyse(submission.plan().ruleSet(), workers, Progress.NONE)
                    .estimands();
            return ReferenceCheck.of(
                    "The anchored variance",
                    "its formula",
                    "relative",
                    1e-9,
                    results.rows().stream()
                            .filter(row -> row.method() == PoolingSpec.Variance.ANCHORED)
                            .mapToDouble(row -> {
                                Function<RuleId, PooledEstimate> rubin =
                                        rule -> results.estimate(rule, row.key(), PoolingSpec.Variance.RUBIN)
                                                .orElseThrow();
                                PooledEstimate zero = rubin.apply(new RuleId.Named("zero"));
                                return row.pooled().se()
                                                / zero.se()
                                                / Math.sqrt(rubin.apply(row.rule())
                                                                .spread()
                                                                .withinVariance()
                                                        / zero.spread().withinVariance())
                                        - 1;
                            }));
        }
    }
}
