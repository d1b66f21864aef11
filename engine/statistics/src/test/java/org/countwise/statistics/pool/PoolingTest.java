package org.countwise.statistics.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.Trials;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.Scale;
import org.countwise.shared.result.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoolingTest {
    private static final RubinRules RUBIN = new RubinRules(0.95, Double.POSITIVE_INFINITY);
    private static final double Z = 1.959963984540054;

    private static final EstimateKey KEY = EstimateKey.rateRatio("A", "B", "V");
    private static final RuleId RULE = new RuleId.Named("r");

    private static PooledEstimate pool(RubinRules rules, double[] estimates, double[] variances) {
        return rules.pool(new Replicates(KEY, Scale.LOG, estimates, variances));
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
        Summary summary = Pooler.of(PoolingSpec.DEFAULT, Trials.copies(2, 1, 0))
                .pool(
                        RULE,
                        IntStream.range(0, 100)
                                .mapToObj(m -> new Analysis(
                                        RULE,
                                        m,
                                        List.of(m < lost ? Estimate.missing(KEY) : new Estimate(KEY, 0, 1)),
                                        null))
                                .toList());
        assertThat(summary.lost()).isEqualTo(lost);
        assertThat(summary.failure() == null).isEqualTo(pooled > 0);
        assertThat(summary.contrasts().stream()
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

    /** The log rate ratio is −0.6 + 0.2 omega + 0.3 (multiplier − 1), with a standard error of 0.1. */
    @Test
    void tippingPointsAreWhereALinearLimitCrossesAndAHarmIsNoBenefit() {
        Grid grid = new Grid("g", new Grid.Axis(0, 1, 4), new Grid.Axis(1, 4, 4));
        List<Summary> points = IntStream.range(0, grid.size())
                .mapToObj(k -> {
                    Grid.Point p = grid.point(k);
                    double[] estimate = {-0.6 + 0.2 * p.omega() + 0.3 * (p.rateMultiplier() - 1)};
                    return new Summary(
                            grid.ids().get(k),
                            0,
                            null,
                            List.of(RUBIN.single(new Replicates(KEY, Scale.LOG, estimate, new double[] {0.01}))),
                            List.of(),
                            null);
                })
                .toList();
        List<TippingPoint> found = TippingPoint.along(grid, points);
        assertThat(found)
                .extracting(point -> point.outcome().key())
                .containsExactly("never", "tips", "already", "already");
        assertThat(found.get(1).omega()).isCloseTo((0.3 - 0.1 * Z) / 0.2, within(1e-12));
        assertThat(found).extracting(TippingPoint::reversed).containsExactly(false, false, true, true);
    }

    @Test
    void estimatesArePooledByTheirKeysAndNotByTheirPlaces() {
        EstimateKey other = new EstimateKey("late", "sex=M", "High", "Low", null);
        Summary summary = new Pooler(RUBIN, Scale.IDENTITY)
                .pool(
                        RULE,
                        List.of(
                                new Analysis(
                                        RULE, 1, List.of(new Estimate(KEY, 1, 1), new Estimate(other, 10, 1)), null),
                                new Analysis(
                                        RULE, 2, List.of(new Estimate(other, 20, 1), new Estimate(KEY, 2, 1)), null)));
        assertThat(summary.contrasts())
                .extracting(PooledEstimate::key, e -> e.interval().value())
                .containsExactly(tuple(KEY, 1.5), tuple(other, 15.0));
    }
}
