package org.countwise.cli.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.countwise.engine.LocalRun;
import org.countwise.input.TrialFiles;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.table.CsvRow;
import org.countwise.input.table.DataFile;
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
    private static final String TRIAL = """
  data: {participant: participant, arm: arm, visit: visit, count: count, exposure: exposure, missing: {trigger: [4]}}
  arms: {reference: 0, labels: {0: A0, 1: A1, 2: A2}}
  visits: [{label: V0, of: [1]}, {label: V1, of: [2]}, {label: V2, of: [3]}]
  plannedExposure: 2
  baseline: {count: base, exposure: base_exposure}
  covariates: [{column: x, type: numeric}, {column: g}]
  trigger: {type: visit, column: trigger, recordedAfter: keep}
  """;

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
                        rows.stream().flatMapToDouble(EstimandComparison::gaps))));
        all.add(bootstrap());
        all.add(anchored());
        return all;
    }

    private static Submission submission(String lines) {
        byte[] plan = (TRIAL + lines).getBytes(UTF_8);
        String data = new String(Verification.packed("trials/estimands-regular.csv"), UTF_8).replaceFirst("#.*\\R", "");
        return new TrialFiles(
                        PlanReader.read("the plan", plan), plan, DataFile.of("the trial", data.getBytes(UTF_8)), null)
                .submission();
    }

    private static DoubleStream gaps(CsvRow row) {
        Submission submission =
                submission("estimands: [{name: e, " + row.text("spec").replace(';', ',')
                        + "}]\nanalysis: {model: nb-glm, information: " + row.text("information") + "}");
        EstimateKey key = new EstimateKey(
                "e",
                row.text("subgroup"),
                row.text("arm"),
                row.text("versus").isEmpty() ? null : row.text("versus"),
                "");
        Estimate found = new Analyser(
                        submission.trial(),
                        submission.plan().analysis(),
                        submission.plan().estimands())
                .observed().estimates().stream()
                        .filter(estimate -> estimate.key().equals(key))
                        .findFirst()
                        .orElseThrow();
        return DoubleStream.of(
                (found.estimate() - row.number("estimate")) / row.number("se"),
                Math.sqrt(found.variance()) / row.number("se") - 1);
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
        Submission submission = submission(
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
