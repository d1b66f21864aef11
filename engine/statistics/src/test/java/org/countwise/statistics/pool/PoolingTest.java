package org.countwise.statistics.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.Trials;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoolingTest {
    private static final RubinRules RUBIN = new RubinRules(0.95, Double.POSITIVE_INFINITY);
    private static final double Z = 1.959963984540054;

    private static final EstimateKey KEY = ByVisit.ratioKey("A", "B", "V");
    private static final RuleId RULE = new RuleId.Named("r");

    private static PooledEstimate pool(RubinRules rules, double[] estimates, double[] variances) {
        return rules.pool(KEY, Hypothesis.noEffect(Scale.LOG), estimates, variances);
    }

    @Test
    void poolingEqualsMice() {
        assertThat(Reference.rows("values/pooling.csv")).isNotEmpty().allSatisfy(row -> {
            PooledEstimate e = pool(
                    new RubinRules(row.number("confidence"), row.number("complete_df")),
                    row.numbers("estimates"),
                    row.numbers("variances"));
            Map.of(
                            "estimate",
                            e.estimate(),
                            "se",
                            e.se(),
                            "df",
                            e.df(),
                            "fmi",
                            e.spread().fmi(),
                            "upper",
                            e.interval().upper(),
                            "p_value",
                            e.pValue())
                    .forEach((column, found) ->
                            assertThat(found).as(column).isCloseTo(row.number(column), withinPercentage(1e-7)));
        });
    }

    @Test
    void withoutBetweenVarianceTheLimitsAreNormal() {
        PooledEstimate e = pool(RUBIN, new double[] {0.1, 0.1, 0.1}, new double[] {0.04, 0.04, 0.04});
        assertThat(e.df()).isInfinite();
        assertThat(new double[] {
                    e.spread().betweenVariance(), e.spread().fmi(), e.spread().mcse()
                })
                .containsOnly(0);
        assertThat(e.interval().upper()).isCloseTo(Math.exp(0.1 + 0.2 * Z), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"5, 95", "6, 0"})
    void aRuleMayLoseOneAnalysisInTwenty(int lost, int pooled) {
        PooledResult summary = new Pooler(PoolingSpec.DEFAULT, 1, List.of())
                .pool(
                        RULE,
                        IntStream.range(0, 100)
                                .mapToObj(m -> new Analysis(
                                        RULE, m, List.of(m < lost ? Estimate.missing(KEY) : new Estimate(KEY, 0, 1))))
                                .toList());
        assertThat(ByVisit.lost(summary)).isEqualTo(lost);
        assertThat(summary.failure() == null).isEqualTo(pooled > 0);
        assertThat(ByVisit.ratios(summary).stream()
                        .mapToInt(e -> e.spread().imputations())
                        .sum())
                .isEqualTo(pooled);
    }

    @Test
    void aLimitsMonteCarloErrorIsItsSpreadOverSeeds() {
        Random random = new Random(1);
        List<PooledEstimate> runs = Stream.generate(() -> pool(
                        RUBIN,
                        DoubleStream.generate(() -> random.nextGaussian(-0.45, 0.15))
                                .limit(100)
                                .toArray(),
                        random.doubles(100, 0.02, 0.04).toArray()))
                .limit(2000)
                .toList();
        assertThat(runs.stream()
                        .mapToDouble(e -> e.spread().limitMcse())
                        .average()
                        .orElseThrow())
                .isCloseTo(
                        Math.sqrt(Sums.variance(runs.stream()
                                .mapToDouble(e -> Math.log(e.interval().upper()))
                                .toArray())),
                        withinPercentage(8));
        assertThat(runs.stream().flatMap(e -> UnsettledLimit.of(e).stream()))
                .hasSizeGreaterThan(1500)
                .anyMatch(limit -> limit.imputationsNeeded() > 100 && limit.imputationsNeeded() < 10_000);
        assertThat(UnsettledLimit.of(pool(RUBIN, new double[] {-2, -2.01}, new double[] {0.01, 0.01})))
                .isEmpty();
    }

    private static Pooler pooler(String lines) {
        Plan plan = Trials.plan(1, lines);
        return new Pooler(
                plan.pooling(),
                1,
                plan.estimands(),
                plan.ruleSet().estimands().isEmpty()
                        ? Estimand.BY_VISIT
                        : plan.estimands().get(0));
    }

    private static EstimateKey key(String estimand, String subgroup) {
        return new EstimateKey(estimand, subgroup, "A1", "A0", "");
    }

    @Test
    void estimatesArePooledByTheirKeysAndNotByTheirPlaces() {
        EstimateKey all = key("e", "");
        EstimateKey men = key("e", "sex=M");
        PooledResult summary = pooler("estimands: [{name: e, summary: rate-difference}]")
                .pool(
                        RULE,
                        List.of(
                                new Analysis(RULE, 1, List.of(new Estimate(all, 1, 1), new Estimate(men, 10, 1))),
                                new Analysis(RULE, 2, List.of(new Estimate(men, 20, 1), new Estimate(all, 2, 1)))));
        assertThat(summary.contrasts())
                .extracting(PooledEstimate::key, e -> e.interval().value())
                .containsExactly(tuple(all, 1.5), tuple(men, 15.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        estimands: [{name: overall, summary: rate-ratio}] | ''    | 5 | true  | false
        estimands: [{name: overall, summary: rate-ratio}] | ''    | 6 | false | true
        estimands: [{name: overall, summary: rate-ratio}] | sex=M | 6 | false | false
        seed: 1                                           | ''    | 6 | false | false
        """)
    void onlyTheNamedPrimaryEstimandOfAllParticipantsFailsARule(
            String lines, String subgroup, int lost, boolean exists, boolean fails) {
        EstimateKey key = key("overall", subgroup);
        PooledResult summary = pooler(lines)
                .pool(
                        RULE,
                        IntStream.range(0, 100)
                                .mapToObj(m -> new Analysis(
                                        RULE,
                                        m,
                                        List.of(m < lost ? Estimate.missing(key, "why") : new Estimate(key, m, 1))))
                                .toList());
        assertThat(summary.contrasts().get(0).exists()).isEqualTo(exists);
        assertThat(summary.contrasts().get(0).loss()).isEqualTo(new PooledEstimate.Loss(lost, 100, "why"));
        assertThat(summary.failure() != null).isEqualTo(fails);
    }

    @Test
    void withoutVariancesTheEstimateStandsAndItsLimitsAreEmpty() {
        PooledEstimate e = RUBIN.pool(
                List.of(
                        Estimate.of(KEY, 1, 0, 9, "ties"),
                        Estimate.of(KEY, 2, 1, 9, "ties"),
                        Estimate.of(KEY, 6, 1, 9, "ties")),
                Hypothesis.noEffect(Scale.IDENTITY));
        assertThat(e.estimate()).isEqualTo(3);
        assertThat(new double[] {e.se(), e.interval().lower(), e.pValue()}).containsOnly(Double.NaN);
        assertThat(e.loss().reason()).isEqualTo("ties");
    }

    private static PooledEstimate bootstrap(double confidence, int imputations, double[] estimates) {
        return new BootstrapRules(confidence, imputations)
                .pool(
                        Arrays.stream(estimates)
                                .mapToObj(x -> Double.isNaN(x) ? Estimate.missing(KEY, "why") : new Estimate(KEY, x, 1))
                                .toList(),
                        Hypothesis.noEffect(Scale.IDENTITY));
    }

    @Test
    void theBootstrapsRulesEqualAnAnalysisOfVariance() {
        assertThat(Reference.rows("values/bootstrap.csv")).isNotEmpty().allSatisfy(row -> {
            PooledEstimate e = bootstrap(row.number("confidence"), row.whole("imputations"), row.numbers("estimates"));
            Map.of(
                            "estimate",
                            e.estimate(),
                            "se",
                            e.se(),
                            "df",
                            e.df(),
                            "upper",
                            e.interval().upper(),
                            "p_value",
                            e.pValue())
                    .forEach((column, found) ->
                            assertThat(found).as(column).isCloseTo(row.number(column), withinPercentage(1e-7)));
        });
    }

    @Test
    void aSampleThatLacksAnEstimateIsLeftOutWholeAndCounted() {
        double[] all = Reference.rows("values/bootstrap.csv").get(0).numbers("estimates");
        double[] some = all.clone();
        IntStream.range(0, 5).forEach(sample -> some[2 * sample] = Double.NaN);
        assertThat(bootstrap(0.95, 2, some))
                .isEqualTo(bootstrap(0.95, 2, Arrays.copyOfRange(all, 10, 200))
                        .with(new PooledEstimate.Loss(5, 100, "why")));
        some[11] = Double.NaN;
        assertThat(bootstrap(0.95, 2, some).hasLimits()).isFalse();
        PooledEstimate noise = bootstrap(
                0.95, 2, IntStream.range(0, 200).mapToDouble(k -> k % 2).toArray());
        assertThat(noise.hasLimits()).isFalse();
        assertThat(noise.loss().reason()).contains("differ no more than");
    }

    /** Rule 0 has W = 1 and B = 2 at M = 2, so T = 4 on (4/3)² df. */
    @Test
    void theAnchoredVarianceIsTheRulesWithinVarianceInflatedAsRuleZerosIs() {
        List<PooledResult> summaries = List.of(
                new PooledResult(RuleId.anchor(), List.of(pool(RUBIN, new double[] {0, 2}, new double[] {1, 1}))),
                new PooledResult(RULE, List.of(pool(RUBIN, new double[] {5, 5.2}, new double[] {2, 2.5}))));
        PooledEstimate e = VarianceMethod.of(PoolingSpec.Variance.ANCHORED, 0.95)
                .estimate(RULE, KEY, VarianceMethod.Evidence.of(summaries))
                .orElseThrow();
        assertThat(new double[] {e.estimate(), e.se(), e.df()})
                .containsExactly(new double[] {5.1, 3, 16.0 / 9}, within(1e-12));
    }

    /** Of two levels, Q is the square of the usual z. */
    @Test
    void cochransQOfTwoLevelsIsTheSquareOfTheirDifferenceOverItsError() {
        Heterogeneity found = Heterogeneity.of(List.of(
                        pool(RUBIN, new double[] {0, 0}, new double[] {9, 9}),
                        pool(RUBIN, new double[] {5 * Z, 5 * Z}, new double[] {16, 16})))
                .orElseThrow();
        assertThat(new double[] {found.q(), found.df(), found.pValue()})
                .containsExactly(new double[] {Z * Z, 1, 0.05}, within(1e-12));
    }
}
