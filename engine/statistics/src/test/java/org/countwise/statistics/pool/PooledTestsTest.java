package org.countwise.statistics.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.countwise.input.Reference;
import org.countwise.input.Trials;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interaction;
import org.countwise.shared.result.InteractionTest;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The pooling of test scores and of interactions. */
class PooledTestsTest {
    private static final EstimateKey KEY = new EstimateKey("e", "", "A1", "A0", "");
    private static final RuleId RULE = new RuleId.Named("r");
    private static final double Z = 1.959963984540054;

    private static PooledResult pool(RuleId rule, String pooling, List<Estimate> estimates) {
        Plan plan = Trials.plan(
                1, "estimands: [{name: e, summary: rate-shift, test: wilcoxon}]\npooling: {" + pooling + "}");
        return new Pooler(plan.pooling(), 10, plan.estimands(), plan.estimands().get(0))
                .pool(
                        rule,
                        IntStream.range(0, estimates.size())
                                .mapToObj(m -> new Analysis(rule, m + 1, List.of(estimates.get(m))))
                                .toList());
    }

    private static PooledEstimate pool(List<Estimate> estimates) {
        return pool(RULE, "", estimates).contrasts().get(0);
    }

    private static List<Estimate> scored(Estimate estimate, double... scores) {
        return Arrays.stream(scores).mapToObj(estimate::withStatistic).toList();
    }

    private static Estimate shift(double estimate) {
        return new Estimate(KEY, estimate, 1);
    }

    /**
     * Two scores of 2 ± √(1/3) have B = 2/3, so the total variance is 1 + 1.5 B = 2 on (1 + 1)² = 4 degrees of freedom. Student's t on 4 has the two-sided
     * p-value 1 − x (3 − x²) / 2 at x = t / √(4 + t²). Barnard and Rubin's correction is not for scores.
     */
    @ParameterizedTest
    @ValueSource(strings = {"", "degreesOfFreedom: barnard-rubin"})
    void scoresArePooledByRubinsRulesWithAVarianceOfOne(String pooling) {
        PooledEstimate pooled = pool(RULE, pooling, scored(shift(1), 2 - Math.sqrt(1.0 / 3), 2 + Math.sqrt(1.0 / 3)))
                .contrasts()
                .get(0);
        double x = Math.sqrt(2.0 / 6);
        assertThat(pooled.test().statistic()).isCloseTo(Math.sqrt(2), within(1e-12));
        assertThat(pooled.test().critical()).isCloseTo(2.776445, within(1e-6));
        assertThat(pooled.pValue()).isCloseTo(1 - x * (3 - x * x) / 2, within(1e-12));
    }

    @Test
    void equalScoresKeepTheirNormalPValue() {
        assertThat(pool(scored(shift(1), -Z, -Z, -Z)).pValue()).isCloseTo(0.05, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"-0.5, -2.1, true, true", "-3, -1.9, false, true", "-3, -2.1, true, false", "-0.5, -1.9, false, false"})
    void theTestDecidesAndNotTheInterval(double estimate, double score, boolean significant, boolean disagree) {
        PooledEstimate pooled = pool(scored(shift(estimate), score, score));
        assertThat(pooled.significant()).isEqualTo(significant);
        assertThat(pooled.testAndIntervalDisagree()).isEqualTo(disagree);
    }

    /** The interval holds 0 all along the line, and the estimate lies on the other side. */
    @Test
    void aLineTipsWhereItsScoreCrossesTheCriticalValue() {
        Grid grid = new Grid("g", new Grid.Axis(0, 1, 3), null, null, null);
        TippingPoint point = TippingPoint.lines(
                        grid,
                        DoubleStream.of(-3, -2, -1)
                                .mapToObj(score -> pool(scored(shift(0.1), score, score)))
                                .toList())
                .get(0);
        assertThat(point.outcome()).isEqualTo(TippingPoint.Outcome.TIPS);
        assertThat(point.below()).isTrue();
        assertThat(point.crossing()).isCloseTo((3 - Z) / 2, within(1e-9));
    }

    @Test
    void anchoredAndBootstrapRowsKeepWaldsTest() {
        List<Estimate> estimates = scored(shift(1), 5, 5);
        PooledEstimate anchored = VarianceMethod.of(PoolingSpec.Variance.ANCHORED, 0.95)
                .estimate(
                        RULE,
                        KEY,
                        VarianceMethod.Evidence.of(
                                List.of(pool(RULE, "", estimates), pool(RuleId.anchor(), "", estimates))))
                .orElseThrow();
        assertThat(anchored.pValue()).isCloseTo(0.3173105, within(1e-7));
        PooledEstimate resampled = pool(
                        new RuleId.Resampled(RULE),
                        "variance: [rubin, bootstrap], bootstrap: {samples: 100, imputations: 2}",
                        IntStream.range(0, 200)
                                .mapToObj(k -> shift(k / 2 % 2 == 0 ? 1 : -1).withStatistic(5))
                                .toList())
                .contrasts()
                .get(0);
        assertThat(resampled.pValue()).isCloseTo(1, within(1e-9));
        assertThat(List.of(anchored, resampled))
                .allMatch(row -> row.test() == null && row.hasVerdict() && !row.significant());
    }

    @Test
    void aRuleStandsOnItsTestAloneAndFailsWithoutIt() {
        Estimate missing = Estimate.missing(KEY, "it is infinite");
        PooledResult tested = pool(RULE, "", scored(missing, 3, 3));
        assertThat(tested.failure()).isNull();
        assertThat(tested.contrasts().get(0).significant()).isTrue();
        assertThat(tested.contrasts().get(0).loss().reason()).isEqualTo("it is infinite");
        assertThat(pool(RULE, "", List.of(missing, missing)).failure())
                .contains("in 2 of the 2 completed datasets, it is infinite, and there is no test");
    }

    private static PooledEstimate lackingScores(Estimate estimate, int lacking) {
        return pool(scored(
                estimate,
                IntStream.range(0, 20)
                        .mapToDouble(m -> m < lacking ? Double.NaN : 3)
                        .toArray()));
    }

    @Test
    void oneScoreInTwentyMayBeMissingAndPastThatTheReasonCoversAllThatIs() {
        assertThat(lackingScores(shift(1), 1).test().imputations()).isEqualTo(19);
        PooledEstimate untested = lackingScores(shift(1), 2);
        assertThat(untested.pValue()).isNaN();
        assertThat(untested.hasVerdict()).isFalse();
        assertThat(untested.loss())
                .isEqualTo(new PooledEstimate.Loss(
                        2, 20, "there is no test, since no two participants differ in both arm and outcome"));
        assertThat(lackingScores(Estimate.of(KEY, 0, 0, 5, "ties make the standard error 0"), 2)
                        .loss())
                .isEqualTo(
                        new PooledEstimate.Loss(
                                20,
                                20,
                                "ties make the standard error 0, and in 2 there is no test, since no two participants differ in both arm and outcome"));
    }

    static List<CsvRow> referenceValues() {
        return Reference.rows("values/pooled-tests.csv");
    }

    @ParameterizedTest
    @MethodSource("referenceValues")
    void theMultivariateTestEqualsMitmls(CsvRow row) {
        int k = row.whole("k");
        InteractionTest test = MultivariateWald.pool(IntStream.range(0, row.whole("m"))
                .mapToObj(m -> new Interaction(
                        "e",
                        "g",
                        Arrays.copyOfRange(row.numbers("estimates"), m * k, (m + 1) * k),
                        Arrays.copyOfRange(row.numbers("covariances"), m * k * k, (m + 1) * k * k),
                        50))
                .toList());
        assertThat(test.statistic()).isCloseTo(row.number("statistic"), withinPercentage(1e-5));
        assertThat(test.denominatorDf()).isCloseTo(row.number("df"), withinPercentage(1e-5));
        assertThat(test.pValue()).isCloseTo(row.number("p_value"), within(1e-7));
    }

    @Test
    void interactionsThatAgreeHaveTheChiSquareTestAndTooManyMissingOnesHaveNone() {
        Interaction same = new Interaction("e", "g", new double[] {2 * Z}, new double[] {4}, 50);
        assertThat(MultivariateWald.pool(List.of(same, same)).pValue()).isCloseTo(0.05, within(1e-9));
        assertThat(MultivariateWald.pool(List.of(same, same, Interaction.missing("e", "g")))
                        .pValue())
                .isNaN();
    }

    @Test
    void anInteractionThatWasNotAskedOfEveryDatasetIsLeftOut() {
        Interaction some = new Interaction("some", "g", new double[] {9}, new double[] {1}, 50);
        Interaction all = new Interaction("all", "g", new double[] {Z}, new double[] {1}, 50);
        assertThat(new Pooler(PoolingSpec.DEFAULT, 10, List.of())
                        .pool(
                                RULE,
                                List.of(
                                        new Analysis(RULE, 1, List.of(), new double[0], null, List.of(some, all)),
                                        new Analysis(RULE, 2, List.of(), new double[0], null, List.of(all))))
                        .interactions())
                .singleElement()
                .satisfies(test -> assertThat(test.pValue()).isCloseTo(0.05, within(1e-9)));
    }
}
