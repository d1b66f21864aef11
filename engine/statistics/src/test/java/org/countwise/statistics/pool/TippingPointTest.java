package org.countwise.statistics.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.plan.Side;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.junit.jupiter.api.Test;

/** Estimates that are linear over the grid, with a standard error of 0.1, so that the crossings are known. */
class TippingPointTest {
    private static final double HALF_WIDTH = 0.1959963984540054;
    private static final EstimateKey KEY = new EstimateKey("e", "", "A", "B", "");

    private static List<TippingPoint> lines(Grid grid, Hypothesis hypothesis, ToDoubleFunction<Grid.Point> estimate) {
        return TippingPoint.lines(
                grid,
                IntStream.range(0, grid.size())
                        .mapToObj(k -> new RubinRules(0.95, Double.POSITIVE_INFINITY)
                                .single(
                                        new Estimate(KEY, estimate.applyAsDouble(grid.point(k)), 0.01),
                                        hypothesis,
                                        Double.POSITIVE_INFINITY))
                        .toList());
    }

    @Test
    void aLimitCrossesWhereItsLineDoesAndAHarmIsNoBenefit() {
        List<TippingPoint> found = lines(
                new Grid("g", new Grid.Axis(0, 1, 4), new Grid.Axis(1, 4, 4), null, null),
                Hypothesis.noEffect(Scale.LOG),
                p -> -0.6 + 0.2 * p.omega() + 0.3 * (p.rateMultiplier() - 1));
        assertThat(found)
                .extracting(point -> point.outcome().key())
                .containsExactly("never", "tips", "already", "already");
        assertThat(found.get(1).crossing()).isCloseTo((0.3 - HALF_WIDTH) / 0.2, within(1e-12));
        assertThat(found).extracting(TippingPoint::reversed).containsExactly(false, false, true, true);
    }

    @Test
    void eachPairOfMultipliersHasALineOfItsOwn() {
        List<TippingPoint> found = lines(
                new Grid("g", new Grid.Axis(0, 1, 3), new Grid.Axis(1, 2, 2), new Grid.Axis(1, 0.5, 2), null),
                Hypothesis.noEffect(Scale.IDENTITY),
                p -> 1
                        - p.omega()
                        - 0.2 * (p.rateMultiplier() - 1)
                        - 0.8 * (1 - p.at(Grid.Dimension.REFERENCE_MULTIPLIER)));
        assertThat(found.stream()
                        .mapToDouble(line -> line.crossing() + HALF_WIDTH)
                        .toArray())
                .containsExactly(new double[] {1, 0.8, 0.6, 0.4}, within(1e-12));
        assertThat(found)
                .extracting(
                        line -> line.at(Grid.Dimension.RATE_MULTIPLIER),
                        line -> line.at(Grid.Dimension.REFERENCE_MULTIPLIER))
                .containsExactly(tuple(1.0, 1.0), tuple(2.0, 1.0), tuple(1.0, 0.5), tuple(2.0, 0.5));
    }

    @Test
    void aMarginCountsOnlyTheBetterSide() {
        Grid grid = new Grid("g", null, new Grid.Axis(1, 2, 5), null, null);
        assertThat(lines(grid, new Hypothesis(Scale.LOG, 0.5, Side.LOWER), p -> p.rateMultiplier() - 1)
                        .get(0)
                        .crossing())
                .isCloseTo(1.5 - HALF_WIDTH, within(1e-12));
        assertThat(lines(grid, new Hypothesis(Scale.LOG, 0.5, Side.HIGHER), p -> p.rateMultiplier() - 1)
                        .get(0)
                        .outcome())
                .isEqualTo(TippingPoint.Outcome.ALREADY);
    }

    @Test
    void aLineThatMeetsAPointWithoutLimitsHasNoTippingPoint() {
        assertThat(lines(
                                new Grid("g", new Grid.Axis(0, 1, 3), null, null, null),
                                Hypothesis.noEffect(Scale.LOG),
                                p -> p.omega() == 0.5 ? Double.NaN : p.omega() - 1)
                        .get(0)
                        .outcome())
                .isEqualTo(TippingPoint.Outcome.UNDEFINED);
    }
}
