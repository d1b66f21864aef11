package org.countwise.pooling.rubin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.Reference;
import org.countwise.shared.Trials;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.Estimates;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.PoolingSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoolingTest {
    private static final RubinRules RUBIN = new RubinRules(0.95, Double.POSITIVE_INFINITY);
    private static final double Z = 1.959963984540054;

    @Test
    void poolingEqualsMice() {
        assertThat(Reference.rows("values/pooling.csv")).isNotEmpty().allSatisfy(row -> {
            RubinSummary.Effect e = new RubinRules(row.number("confidence"), row.number("complete_df"))
                    .pool("", "", row.numbers("estimates"), row.numbers("variances"));
            Map.of(
                            "estimate",
                            e.estimate(),
                            "se",
                            e.se(),
                            "df",
                            e.df(),
                            "fmi",
                            e.fmi(),
                            "upper",
                            e.rateRatioUpper(),
                            "p_value",
                            e.pValue())
                    .forEach((column, found) ->
                            assertThat(found).as(column).isCloseTo(row.number(column), withinPercentage(1e-7)));
        });
    }

    @Test
    void withoutBetweenVarianceTheLimitsAreNormal() {
        RubinSummary.Effect e = RUBIN.pool("", "", new double[] {0.1, 0.1, 0.1}, new double[] {0.04, 0.04, 0.04});
        assertThat(e.df()).isNull();
        assertThat(new double[] {e.betweenVariance(), e.fmi(), e.mcse()}).containsOnly(0);
        assertThat(e.rateRatioUpper()).isCloseTo(Math.exp(0.1 + 0.2 * Z), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"5, 95", "6, 0"})
    void aRuleMayLoseOneAnalysisInTwenty(int lost, int pooled) {
        Estimates one = new Estimates(new double[] {0}, new double[] {1}, new double[0], new double[0]);
        RubinSummary summary = new Pooler("", Trials.copies(2, 1, 0), PoolingSpec.DEFAULT)
                .pool(
                        1,
                        "r",
                        null,
                        IntStream.range(0, 100)
                                .mapToObj(m -> new AnalysisResult("", 1, "r", m, m < lost ? null : one, null, null))
                                .toList());
        assertThat(summary.lost()).isEqualTo(lost);
        assertThat(summary.failure() == null).isEqualTo(pooled > 0);
        assertThat(summary.estimates().stream()
                        .mapToInt(RubinSummary.Effect::imputations)
                        .sum())
                .isEqualTo(pooled);
    }

    @Test
    void aLimitsMonteCarloErrorIsItsSpreadOverSeeds() {
        Random random = new Random(1);
        List<RubinSummary.Effect> runs = Stream.generate(() -> RUBIN.pool(
                        "",
                        "",
                        DoubleStream.generate(() -> random.nextGaussian(-0.45, 0.15))
                                .limit(100)
                                .toArray(),
                        random.doubles(100, 0.02, 0.04).toArray()))
                .limit(2000)
                .toList();
        assertThat(runs.stream()
                        .mapToDouble(RubinSummary.Effect::limitMcse)
                        .average()
                        .orElseThrow())
                .isCloseTo(
                        Math.sqrt(Sums.variance(runs.stream()
                                .mapToDouble(e -> Math.log(e.rateRatioUpper()))
                                .toArray())),
                        withinPercentage(8));
        assertThat(runs.stream().flatMap(e -> Stability.warning("r", e).stream()))
                .hasSizeGreaterThan(1500)
                .anyMatch(text -> text.contains("imputations would settle it"));
        assertThat(Stability.warning("r", RUBIN.pool("", "", new double[] {-2, -2.01}, new double[] {0.01, 0.01})))
                .isEmpty();
    }

    /** The log rate ratio is −0.6 + 0.2 omega + 0.3 (multiplier − 1), with a standard error of 0.1. */
    @Test
    void tippingPointsAreWhereALinearLimitCrossesAndAHarmIsNoBenefit() {
        Grid grid = new Grid("g", new Grid.Axis(0, 1, 4), new Grid.Axis(1, 4, 4));
        List<RubinSummary> points = IntStream.range(0, grid.size())
                .mapToObj(grid::point)
                .map(p -> new RubinSummary(
                        "",
                        1,
                        "",
                        p,
                        0,
                        null,
                        List.of(RUBIN.single("A", "V", -0.6 + 0.2 * p.omega() + 0.3 * (p.rateMultiplier() - 1), 0.01)),
                        List.of(),
                        null))
                .toList();
        List<TippingPoint> found = TippingPoint.along(grid, points);
        assertThat(found)
                .extracting(point -> point.outcome().key())
                .containsExactly("never", "tips", "already", "already");
        assertThat(found.get(1).omega()).isCloseTo((0.3 - 0.1 * Z) / 0.2, within(1e-12));
        assertThat(TippingPoint.sentences(found))
                .singleElement()
                .asString()
                .contains("at multiplier 2, significance is lost at omega 0.52", "opposite direction");
    }
}
