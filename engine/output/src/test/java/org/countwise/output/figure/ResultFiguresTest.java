package org.countwise.output.figure;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.countwise.output.HandMade.HALF_WIDTH;
import static org.countwise.output.HandMade.assertPoints;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.countwise.document.Figure;
import org.countwise.document.Table;
import org.countwise.output.HandMade;
import org.countwise.output.results.Results;
import org.countwise.output.results.TippingSurface;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleSet;
import org.countwise.statistics.simulate.MonteCarloSample;
import org.junit.jupiter.api.Test;

/** The plotted values of the forest plots, the tipping figures, the posterior's figures and those of a study. */
class ResultFiguresTest {
    private static final String ESTIMAND = "estimands: [{name: e, summary: rate-ratio, subgroups: [sex]}]\n";

    /** The points of intervals on the lines 0, 1 and so on, from their log rate ratios. */
    private static double[] intervals(double... logs) {
        return IntStream.range(0, logs.length)
                .boxed()
                .flatMapToDouble(
                        k -> DoubleStream.of(exp(logs[k]), k, exp(logs[k] - HALF_WIDTH), exp(logs[k] + HALF_WIDTH)))
                .toArray();
    }

    private static List<Figure> tipping(String grid) {
        Results results = HandMade.results(ESTIMAND + "tippingPoint: " + grid);
        return TippingFigures.of(results, TippingSurface.shown(results));
    }

    @Test
    void theForestByVisitHasASeriesForEachRule() {
        Results results =
                HandMade.results(HandMade.RULES, new RuleSet(List.of(Rule.omega("later", 0.5)), null, List.of()));
        Figure figure = ForestPlots.byVisit(results, results.byVisit(results.reported()))
                .get(0);
        assertThat(figure.series())
                .extracting(Figure.Series::name)
                .containsExactly("mar", "j2r", "later (post hoc)", "");
        assertPoints(figure.series().get(0), intervals(-0.4, -0.5));
        assertPoints(figure.series().get(2), intervals(-0.15, -0.25));
        assertPoints(figure.series().get(3), exp(-0.5 - HALF_WIDTH), 0, exp(0.1 + HALF_WIDTH), 0);
        assertThat(figure.x())
                .isEqualTo(Figure.Axis.of("Rate ratio (log scale)", Figure.Spacing.LOG)
                        .withReference(1));
        assertThat(HandMade.rows(figure.table()).get(1)).isEqualTo("V0|j2r|1.105|0.908|1.344|0.3173|0%");
    }

    @Test
    void anEstimandIsPlottedByRuleAndBySubgroup() {
        Results results = HandMade.results(HandMade.RULES + ESTIMAND);
        Figure byRule = ForestPlots.byRule(results, results.estimands().rows()).get(0);
        assertThat(byRule.y().categories()).containsExactly("mar", "j2r");
        assertPoints(byRule.series().get(0), intervals(-0.5, 0));
        Figure bySubgroup =
                ForestPlots.bySubgroup(results, results.estimands().rows()).get(0);
        assertThat(bySubgroup.y().categories()).containsExactly("all", "sex=F", "sex=M");
        assertPoints(bySubgroup.series().get(1), intervals(0, 0, 0.2));
    }

    @Test
    void aDifferenceHasALinearAxisWithALineAtItsMargin() {
        Results results =
                HandMade.results(HandMade.RULES + "estimands: [{name: e, summary: rate-difference, nullValue: 0.3}]");
        Figure figure = ForestPlots.byRule(results, results.estimands().rows()).get(0);
        assertThat(figure.x()).isEqualTo(Figure.Axis.linear("Difference").withReference(0.3));
        assertPoints(
                figure.series().get(0), -0.5, 0, -0.5 - HALF_WIDTH, -0.5 + HALF_WIDTH, 0, 1, -HALF_WIDTH, HALF_WIDTH);
    }

    @Test
    void aCurveMarksWhereItsUpperLimitCrossesOne() {
        Figure curve = tipping("{omega: {from: 0, to: 1, steps: 3}}").get(0);
        for (int k = 0; k < 3; k++) {
            double shift = new double[] {0, -HALF_WIDTH, HALF_WIDTH}[k];
            assertPoints(curve.series().get(k), 0, exp(-0.5 + shift), 0.5, exp(-0.25 + shift), 1, exp(shift));
        }
        assertThat(curve.x().reference()).isCloseTo(1 - 2 * HALF_WIDTH, within(1e-9));
    }

    /** The p-values are R's 2 * pnorm(-abs(z)) at z = -5, 0, 10 log 2 - 5 and 10 log 2. */
    @Test
    void aMapHasEachPointsPValueAndVerdict() {
        Figure map = tipping("{omega: {from: 0, to: 1, steps: 2}, rateMultiplier: {from: 1, to: 2, steps: 2}}")
                .get(0);
        assertPoints(map.series().get(0), 0, 0, 5.7e-7, -1, 1, 0, 1, 0, 0, 1, 0.053425, 0, 1, 1, 0, 1);
        assertThat(map.y().categories()).containsExactly("1", "2");
    }

    @Test
    void aLargeGridIsThinnedAndKeepsItsEnds() {
        List<Figure> maps = tipping(
                "{omega: {from: 0, to: 1, steps: 33}, rateMultiplier: {from: 1, to: 2, steps: 2}, referenceMultiplier: {from: 1, to: 5, steps: 5}}");
        assertThat(maps)
                .extracting(map -> map.heading().title().replaceAll(".* ", ""))
                .containsExactly("1", "3", "5");
        assertThat(maps.get(0).x().categories()).hasSize(31).startsWith("0").endsWith("1");
    }

    @Test
    void tracesAndRanksAreOfTheLastEffectAndTheWorstMixed() {
        List<Figure> figures = PosteriorFigures.chains(HandMade.results(""));
        assertThat(figures)
                .extracting(figure -> figure.heading().title())
                .hasSize(8)
                .containsSubsequence("Trace of tau[A1|V1]", "Trace of rho", "Trace of alpha[V1]");
        assertPoints(
                figures.get(0).series().get(1),
                IntStream.range(0, 10)
                        .boxed()
                        .flatMapToDouble(d -> DoubleStream.of(d + 1, 0.4 + d / 100.0))
                        .toArray());
        // The draws rise throughout, so the first chain holds the lower half.
        assertPoints(figures.get(1).series().get(0), 1, 20, 2, 20, 3, 20, 4, 20, 5, 20, 6, 0, 7, 0, 8, 0, 9, 0, 10, 0);
    }

    @Test
    void residualsArePlottedAgainstUniformQuantiles() {
        List<Figure> figures =
                PosteriorFigures.residuals(HandMade.results("").fit().checks());
        assertPoints(figures.get(0).series().get(0), 0, 0, 1, 1);
        assertPoints(figures.get(0).series().get(1), 0.25, 0.2, 0.75, 0.9);
        assertPoints(figures.get(1).series().get(1), 0.25, 0.3, 0.75, 0.6);
    }

    /** A mean of exp(a + bd) over d = 0 to 19 is a geometric series. The covariate's mean is 1. */
    @Test
    void thePosteriorsRatesAreAtTheCovariatesMeans() {
        List<List<Table.Cell>> rows =
                PosteriorFigures.rates(HandMade.results("")).rows();
        assertThat(rows.get(1).get(2).number())
                .isCloseTo(exp(0.1 + 0.4) * Math.expm1(0.4) / Math.expm1(0.02) / 20, within(1e-12));
        assertThat(rows.get(3).get(2).number())
                .isCloseTo(exp(0.3) * Math.expm1(0.2) / Math.expm1(0.01) / 20, within(1e-12));
    }

    @Test
    void aStudysFiguresShowTwoMonteCarloErrorsAndSharesOfTrials() {
        // The mean of 1 and 3 is 2, with a standard error of 1.
        List<MonteCarloSample> sample = List.of(new MonteCarloSample(new double[] {1, 3}));
        assertPoints(StudyFigures.bias(List.of("rho"), sample).series().get(0), 2, 0, 0, 4);
        assertPoints(
                StudyFigures.differences("1", List.of("V0"), Map.of("j2r", sample))
                        .series()
                        .get(0),
                2,
                0,
                0,
                4);
        assertPoints(StudyFigures.ranks("rho", new long[] {1, 3}, 4).series().get(0), 1, 25, 2, 75);
    }
}
