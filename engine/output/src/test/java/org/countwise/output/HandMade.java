package org.countwise.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.document.Figure;
import org.countwise.document.Table;
import org.countwise.input.Trials;
import org.countwise.output.files.ResultFiles;
import org.countwise.output.results.BulkResults;
import org.countwise.output.results.Results;
import org.countwise.shared.fit.FittedModel;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.fit.ParameterSummary;
import org.countwise.shared.fit.SamplerRun;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.fit.TraceSlice;
import org.countwise.shared.fit.WeakDataSigns;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.SamplerSpec;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.ObservedResults;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.result.Provenance;
import org.countwise.shared.text.Sha256;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Disposition;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.pool.Pooler;

/**
 * Results that are small enough to check by hand. Every estimate has a standard error of 0.1 and is the same in each imputation, so its 95%
 * limits lie 0.196 to either side on the log scale.
 */
public final class HandMade {
    public static final double HALF_WIDTH = 0.1959963984540054;
    public static final String RULES = "rules: [{name: mar, omega: 0}, {name: j2r, omega: 1}]\n";
    public static final int IMPUTATIONS = 2;
    private static final int DRAWS = 10;
    private static final List<String> PARAMETERS =
            List.of("eta[V0]", "eta[V1]", "tau[A1|V0]", "tau[A1|V1]", "beta[x]", "alpha[V0]", "alpha[V1]", "rho");

    /** Three participants in each arm. P1 and P4 miss the second visit, which does not exist for P2. */
    public static final Trial TRIAL = new Trial(
            Trials.labels("P", 6),
            List.of("A0", "A1"),
            List.of("V0", "V1"),
            new int[] {0, 0, 0, 1, 1, 1},
            new int[] {2, 1, 2, 2, 1, 2},
            new int[] {2, 8, 4, Trial.MISSING, 6, Trial.ABSENT, 1, 3, 2, Trial.MISSING, 0, 5},
            new double[] {1, 2, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1},
            List.of(Column.numeric("x", new double[] {0, 1, 2, 0, 1, 2})),
            List.of(Column.categorical("sex", List.of("F", "M"), new int[] {0, 1, 0, 1, 0, 1})));

    private HandMade() {}

    /** The log rate ratio is −0.5 + 0.5 omega + the log of the active arm's multiplier. It is 0.1 higher at V0, and 0.2 higher among men. */
    public static Estimate estimate(Scenario scenario, EstimateKey key) {
        double omega = scenario.rule().omega().at(0);
        double multiplier = scenario.rule().rateMultiplier().getOrDefault("A1", 1.0);
        double shift = (key.visit().equals("V0") ? 0.1 : 0) + (key.subgroup().equals("sex=M") ? 0.2 : 0);
        double rate = key.arm().equals("A0") ? 4 : 2;
        return new Estimate(
                key, key.contrast() ? -0.5 + 0.5 * omega + Math.log(multiplier) + shift : Math.log(rate), 0.01);
    }

    public static Results results(String lines, RuleSet... added) {
        return results(lines, (scenario, imputation) -> key -> estimate(scenario, key), added);
    }

    /** The results of a plan with these lines, given the estimates of each scenario and imputation. */
    public static Results results(
            String lines, BiFunction<Scenario, Integer, Function<EstimateKey, Estimate>> estimates, RuleSet... added) {
        Plan plan = Trials.plan(2, "imputations: " + IMPUTATIONS + "\n" + lines);
        Disposition accounting = new Disposition(List.of(
                new Disposition.Entry("A0", null, 3),
                new Disposition.Entry("A1", null, 3),
                new Disposition.Entry("A1", "no baseline", 2)));
        Submission submission = new Submission(plan, TRIAL, Map.of(), List.of(), accounting);
        Workload workload = submission.workload(
                Stream.concat(Stream.of(plan.ruleSet()), Stream.of(added)).toList());
        Pooler pooler = Pooler.of(plan, TRIAL, workload);
        Map<RuleId, List<Analysis>> analyses = new HashMap<>();
        Map<RuleId, PooledResult> pooled = new HashMap<>();
        workload.revisions().keySet().stream()
                .flatMap(revision -> workload.scenarios(revision).stream())
                .forEach(scenario -> {
                    List<Analysis> own = IntStream.rangeClosed(1, IMPUTATIONS)
                            .mapToObj(m -> new Analysis(
                                    scenario.id(),
                                    m,
                                    scenario.estimands().stream()
                                            .flatMap(HandMade::keys)
                                            .map(estimates.apply(scenario, m))
                                            .toList(),
                                    new double[] {0, imputed(m)[0], 0, imputed(m)[1]},
                                    null))
                            .toList();
                    analyses.put(scenario.id(), own);
                    pooled.put(scenario.id(), pooler.pool(scenario.id(), own));
                });
        Set<RuleId> imputed = workload.rules().stream().map(Rule::id).collect(Collectors.toSet());
        return new Results(
                fit(submission),
                new ObservedResults(null, null),
                workload,
                pooled,
                imputed,
                Map.of(),
                Provenance.local(),
                new Details(analyses));
    }

    /** The same results, as if they were of another trial with the same arms and visits. */
    public static Results ofTrial(Results results, Trial trial) {
        return with(
                results,
                fit(new Submission(results.plan(), trial, Map.of(), List.of(), Disposition.NONE)),
                results.pooled());
    }

    /** The results as they stand while only some scenarios have been pooled. */
    public static Results soFar(Results results, Predicate<RuleId> finished) {
        Map<RuleId, PooledResult> pooled = new HashMap<>(results.pooled());
        pooled.keySet().removeIf(finished.negate());
        return with(results, results.fit(), pooled);
    }

    private static Results with(Results results, FittedModel fit, Map<RuleId, PooledResult> pooled) {
        return new Results(
                fit,
                results.observed(),
                results.workload(),
                pooled,
                results.imputed(),
                results.seconds(),
                results.provenance(),
                results.details());
    }

    private static Stream<EstimateKey> keys(Estimand estimand) {
        if (estimand.equals(Estimand.BY_VISIT)) {
            return Stream.concat(ByVisit.ratioKeys(TRIAL).stream(), ByVisit.rateKeys(TRIAL).stream());
        }
        return (estimand.subgroups().isEmpty() ? Stream.of("") : Stream.of("", "sex=F", "sex=M"))
                .flatMap(group -> Stream.of(
                        new EstimateKey(estimand.name(), group, "A1", "A0", ""),
                        new EstimateKey(estimand.name(), group, "A0", null, ""),
                        new EstimateKey(estimand.name(), group, "A1", null, "")));
    }

    /** Imputation m gives P1 the count 10m, and P4 the count 100m. */
    private static int[] imputed(int m) {
        return new int[] {10 * m, 100 * m};
    }

    private static FittedModel fit(Submission submission) {
        List<ParameterSummary> posterior = IntStream.range(0, PARAMETERS.size())
                .mapToObj(k -> new ParameterSummary(
                        PARAMETERS.get(k), k, 0.5, k - 1, k, k + 1, 1.001, 900 - 100 * k, 800, 0.01))
                .toList();
        List<ModelChecks.Check> checks = List.of(
                new ModelChecks.Check(ModelChecks.Kind.ZEROS, "V0", 2.5, 0.0005),
                new ModelChecks.Check(ModelChecks.Kind.OUTLIERS, ModelChecks.OVERALL, 1, 0.4));
        return new FittedModel(
                submission,
                posterior,
                new SamplerRun(SamplerSpec.Method.AUTO, 2, 5, DRAWS, Map.of("pit", 0.5), 0L),
                new ModelChecks(100, checks, new double[] {0.2, 0.9}, new double[] {0.3, 0.6}),
                WeakDataSigns.NONE,
                Map.of());
    }

    private record Details(Map<RuleId, List<Analysis>> byRule) implements BulkResults {
        /** Counting from 0 through both chains, draw d of parameter k is k / 10 + d / 100. */
        @Override
        public Stream<TraceSlice> trace() {
            return Stream.of(0, 1)
                    .map(chain -> new TraceSlice(
                            chain + 1,
                            1,
                            IntStream.range(chain * DRAWS, (chain + 1) * DRAWS)
                                    .mapToObj(d -> IntStream.range(0, PARAMETERS.size())
                                            .mapToDouble(k -> k / 10.0 + d / 100.0)
                                            .toArray())
                                    .toList()));
        }

        @Override
        public List<Analysis> analyses(RuleId rule) {
            return byRule.get(rule);
        }

        @Override
        public int[] imputedCounts(RuleId rule, int imputation) {
            return imputed(imputation);
        }
    }

    /** The bytes of one result file. */
    public static byte[] file(Results results, String name) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Sha256.of(ResultFiles.of(results).get(name), out);
        return out.toByteArray();
    }

    /** A table's rows, with a bar between cells and ordinary spaces within them. */
    public static List<String> rows(Table table) {
        return table.text().rows().stream()
                .map(row -> String.join("|", row).replace('\u00a0', ' '))
                .toList();
    }

    /** Checks the values of a series' points, one point after another, to the precision of a float. */
    public static void assertPoints(Figure.Series series, double... expected) {
        double[] found = series.points().stream()
                .flatMapToDouble(point -> IntStream.range(0, point.length).mapToDouble(k -> point[k]))
                .toArray();
        assertThat(found).as(series.name()).containsExactly(expected, within(1e-5));
    }
}
