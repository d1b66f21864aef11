package org.countwise.statistics.impute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.Trials;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.model.Parameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Properties of the imputation, on random trials and random parameters. */
class ImputerTest {
    private static final int VISITS = 4;

    private record Case(Trial trial, ImputationModel model, Draw draw) {
        static Case random(long seed, Correlation correlation, int size) {
            Random random = new Random(seed);
            Trial trial = Trials.random(random, size, VISITS);
            ImputationModel model =
                    Trials.model(seed % 2 == 0 ? CovariateEffects.COMMON : CovariateEffects.PER_VISIT, correlation);
            ModelLayout layout = new ModelLayout(trial, model);
            double[] values = random.doubles(layout.size(), -0.8, 0.8).toArray();
            IntStream.range(0, VISITS).forEach(j -> values[layout.alpha(0, j)] = Math.exp(values[layout.alpha(0, j)]));
            double[] rho = layout.dependenceParameters().natural(layout.dependencePart(values));
            System.arraycopy(rho, 0, values, layout.firstDependence(), rho.length);
            Parameters parameters = new Parameters(layout, values);
            int[] cells = Arrays.stream(trial.cellsWhere(state -> state == CellState.RETAINED))
                    .filter(cell -> trial.needsImputing(cell / VISITS))
                    .toArray();
            float[] scores = new float[cells.length];
            for (int k = 0; k < cells.length; k++) {
                int j = cells[k] % VISITS;
                scores[k] = (float)
                        parameters.assigned(cells[k] / VISITS, j).score(trial.count()[cells[k]], random.nextDouble());
            }
            return new Case(trial, model, new Draw(1, values, scores));
        }

        int[] under(String rule) {
            return impute(trial, model, draw, rule);
        }
    }

    private static int[] impute(Trial trial, ImputationModel model, Draw draw, String rule) {
        Rule parsed = Trials.plan(trial.visitCount(), "rules: [{name: r, " + rule + "}]")
                .ruleSet()
                .rules()
                .get(0);
        return new Imputer(trial, model, 7)
                .from(draw)
                .apply(new RuleMargins(Scenario.of(parsed), trial))
                .counts();
    }

    static Stream<Case> cases() {
        return IntStream.range(0, 16)
                .mapToObj(
                        seed -> Case.random(seed, List.of(Correlation.values()).get(seed / 4), 90));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("cases")
    void retainedCountsNeverChangeAndNothingStaysMissing(Case c) {
        for (String rule : List.of(
                "omega: 0.3",
                "strategy: copy-reference",
                "strategy: copy-increments",
                "omega: 1, rateMultiplier: {A0: 3}")) {
            int[] counts = c.under(rule);
            assertThat(IntStream.range(0, counts.length))
                    .allMatch(cell -> counts[cell] >= 0
                            && (c.trial.count()[cell] < 0
                                    || counts[cell] == c.trial.count()[cell]));
        }
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("cases")
    void omegaMovesOnlyActiveCountsFromTheTriggerOnwardAndAgainstTau(Case c) {
        Parameters parameters = new Parameters(new ModelLayout(c.trial, c.model), c.draw.parameters());
        for (int step = 0; step < 4; step++) {
            int[] before = c.under("omega: " + step / 4.0);
            int[] after = c.under("omega: " + (step + 1) / 4.0);
            for (int cell = 0; cell < before.length; cell++) {
                int i = cell / VISITS;
                if (c.trial.arm()[i] == 0 || cell % VISITS < c.trial.trigger()[i]) {
                    assertThat(after[cell]).isEqualTo(before[cell]);
                }
                assertThat((after[cell] - before[cell]) * parameters.effect(i, cell % VISITS))
                        .isLessThanOrEqualTo(0);
            }
        }
        assertThat(c.under("omega: 0")).isNotEqualTo(c.under("omega: 1"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("cases")
    void aMultiplierOfOneAndAByWithOneRuleChangeNothing(Case c) {
        for (String rule : List.of("omega: [0, 0.2, 0.5, 1]", "strategy: copy-reference")) {
            assertThat(c.under(rule + ", rateMultiplier: {A0: 1, A2: 1}")).isEqualTo(c.under(rule));
            assertThat(c.under("omega: 0, by: {column: why, rules: {harm: {" + rule + "}, moved: {" + rule + "}}}"))
                    .isEqualTo(c.under(rule));
        }
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("cases")
    void byGivesEachParticipantTheirOwnRulesCounts(Case c) {
        int[] mixed = c.under("omega: 0, by: {column: why, rules: {harm: {omega: 1, rateMultiplier: {A1: 2}}}}");
        List<int[]> own = List.of(c.under("omega: 1, rateMultiplier: {A1: 2}"), c.under("omega: 0"));
        assertThat(IntStream.range(0, mixed.length))
                .allMatch(
                        cell -> mixed[cell] == own.get(c.trial.carried().get(0).codes()[cell / VISITS])[cell]);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("cases")
    void copyIncrementsFromTheFirstVisitIsJumpToReference(Case c) {
        int[] increments = c.under("strategy: copy-increments");
        int[] jump = c.under("omega: 1");
        assertThat(IntStream.range(0, jump.length).filter(cell -> c.trial.trigger()[cell / VISITS] == 0))
                .isNotEmpty()
                .allMatch(cell -> increments[cell] == jump[cell]);
        assertThat(increments).isNotEqualTo(jump);
    }

    /** Shared random numbers make the two equal, not just equal in distribution. */
    @Test
    void withIndependentVisitsCopyReferenceIsJumpToReferenceFromTheTriggerOnward() {
        Case c = Case.random(1, Correlation.INDEPENDENT, 500);
        int[] copy = c.under("strategy: copy-reference");
        int[] jump = c.under("omega: 1");
        assertThat(IntStream.range(0, jump.length)
                        .filter(cell -> cell % VISITS >= c.trial.trigger()[cell / VISITS]))
                .isNotEmpty()
                .allMatch(cell -> copy[cell] == jump[cell]);
    }

    /** Reference rates 2, 3 and 5, rate ratios 0.5, 0.8 and 0.4, and a trigger at the third visit. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            omega: 0                              | 2
            omega: 0.5                            | 3.16228
            omega: 1                              | 5
            strategy: copy-increments             | 4
            strategy: last-mean-carried-forward   | 2.4
            strategy: copy-reference              | 5
            omega: 0, rateMultiplier: {A1: 3}     | 6
            """)
    void eachRuleImputesAtItsOwnMean(String rule, double mean) {
        Trial trial = Trials.copies(20_000, 2, 1, 1, -1);
        double[] values = DoubleStream.concat(
                        DoubleStream.of(2, 3, 5, 0.5, 0.8, 0.4).map(Math::log), DoubleStream.of(0.3, 0.3, 0.3))
                .toArray();
        int[] counts = trial.imputedOf(impute(
                trial,
                Trials.model(CovariateEffects.COMMON, Correlation.INDEPENDENT),
                new Draw(1, values, new float[40_000]),
                rule));
        assertThat(Arrays.stream(counts).average().orElseThrow())
                .isCloseTo(mean, within(4.5 * Math.sqrt((mean + 0.3 * mean * mean) / counts.length)));
    }

    /**
     * Geometric margins of mean 1 put a zero below the latent median, where P(both zero) = 1/4 + asin(rho) / 2π. Under
     * the assigned arm the means would be 10.
     */
    @ParameterizedTest
    @CsvSource({"1, 0, -1, 'strategy: copy-reference'", "0, -1, 0, 'omega: 1'", "0, 0, -1, 'omega: 1'"})
    void givenCountsAreConditionedOnUnderTheRulesMargins(int trigger, int first, int second, String rule) {
        Trial trial = Trials.copies(20_000, trigger, first, second);
        double[] values = {0, 0, Math.log(10), Math.log(10), 1, 1, 0.6};
        int[] counts = trial.imputedOf(impute(
                trial,
                Trials.model(CovariateEffects.COMMON, Correlation.AR1),
                new Draw(1, values, new float[trigger * trial.size()]),
                rule));
        assertThat(Arrays.stream(counts).filter(y -> y == 0).count() / 20_000.0)
                .isCloseTo(0.5 + Math.asin(0.6) / Math.PI, within(4.5 * 0.46 / Math.sqrt(20_000)));
    }
}
