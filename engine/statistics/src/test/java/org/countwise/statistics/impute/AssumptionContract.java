package org.countwise.statistics.impute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.countwise.input.Trials;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.DependenceFamily;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.model.Parameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What every {@link Assumption} must do. A subclass states, by hand, the law that its rule gives at the third visit of this trial, where
 * everybody has their trigger.
 *
 * <p>The reference arm's rates are 2, 3 and 5, and the active arm's rate ratios are 0.5, 0.8 and 0.4. Counts recorded from the trigger onward
 * have the ratios 1.2 in the reference arm and 0.7 in the active one. The baseline rate is 7. An excess zero has the probability 0.2 in the
 * reference arm and 0.5 in the active one.
 */
public abstract class AssumptionContract {
    private static final int SIZE = 8000;
    private static final double EXPOSURE = 2;
    private static final double ALPHA = 0.25;

    private static final Trial TRIAL = trial();
    private static final ImputationModel MODEL = new ImputationModel(
            CovariateEffects.COMMON,
            Correlation.INDEPENDENT,
            ImputationModel.Priors.PUBLISHED,
            MarginFamily.ZERO_INFLATED,
            ImputationModel.Dispersion.PER_VISIT,
            ImputationModel.Sharing.PER_VISIT,
            DependenceFamily.GAUSSIAN_COPULA);
    private static final double[] VALUES = DoubleStream.concat(
                    DoubleStream.of(2, 3, 5, 0.5, 0.8, 0.4, 1.2, 0.7, 0.25, 4).map(Math::log),
                    DoubleStream.of(1, 0.5, ALPHA))
            .toArray();
    private static final Parameters DRAW = new Parameters(new ModelLayout(TRIAL, MODEL), VALUES);

    private final Rule rule;
    private final double[] rates;
    private final double[] excessZeros;

    protected AssumptionContract(Rule rule, double activeRate, double referenceRate, double activeExcessZeros) {
        this.rule = rule;
        rates = new double[] {referenceRate, activeRate};
        excessZeros = new double[] {0.2, activeExcessZeros};
    }

    /** The arms alternate. The first count is missing, the second is retained, and the third is to be imputed under the rule. */
    private static Trial trial() {
        Trial copies = Trials.copies(SIZE, 2, Trial.MISSING, 1, Trial.MISSING);
        return new Trial(
                        copies.participants(),
                        copies.arms(),
                        copies.visits(),
                        IntStream.range(0, SIZE).map(i -> i % 2).toArray(),
                        copies.trigger(),
                        copies.count(),
                        filled(3 * SIZE, EXPOSURE),
                        List.of(),
                        List.of(),
                        new Baseline(filled(SIZE, 21), filled(SIZE, 3)))
                .modellingLater();
    }

    private static double[] filled(int size, double value) {
        return DoubleStream.generate(() -> value).limit(size).toArray();
    }

    private static int[] impute(Rule rule) {
        return new Imputer(TRIAL, MODEL, 1)
                .from(new Draw(1, VALUES, new float[SIZE]))
                .apply(new RuleMargins(Scenario.of(rule), TRIAL))
                .counts();
    }

    @Test
    void theRuleNamesTheClassThatThisTests() {
        assertThat(Assumption.of(rule, List.of("A0", "A1")).getClass().getName() + "Test")
                .isEqualTo(getClass().getName());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void theLawHasTheStatedRateDispersionAndExcessZeros(int arm) {
        CellLaw law = Assumption.of(rule, List.of("A0", "A1")).law(DRAW, arm, 2, 2);
        double mean = EXPOSURE * rates[arm];
        double zeros = excessZeros[arm] + (1 - excessZeros[arm]) * Math.pow(1 + ALPHA * mean, -1 / ALPHA);
        assertThat(new double[] {law.location(), law.exposure(), law.dispersion(), Normal.cdf(law.score(0, 1))})
                .containsExactly(new double[] {mean, EXPOSURE, ALPHA, zeros}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void theImputedCountsHaveThatMeanTimesTheArmsMultiplier(int arm) {
        int[] counts = impute(new Rule(
                "rule",
                rule.omega(),
                rule.strategy(),
                Map.of("A1", 3.0),
                null,
                rule.reference(),
                rule.rate(),
                Map.of()));
        double[] imputed = IntStream.range(0, SIZE / 2)
                .mapToDouble(k -> counts[TRIAL.cell(2 * k + arm, 2)])
                .toArray();
        assertThat(Sums.mean(imputed))
                .isCloseTo(
                        (arm == 1 ? 3 : 1) * EXPOSURE * rates[arm] * (1 - excessZeros[arm]),
                        within(4.5 * Math.sqrt(Sums.variance(imputed) / imputed.length)));
    }

    @Test
    void countsBeforeTheTriggerChangeOnlyInActiveArmsAndOnlyIfItSaysSo() {
        int[] continued = impute(Rule.omega("continued", 0));
        int[] counts = impute(rule);
        assertThat(IntStream.range(0, counts.length)
                        .filter(cell -> cell % 3 < 2 && counts[cell] != continued[cell])
                        .map(cell -> TRIAL.arm()[cell / 3])
                        .distinct())
                .isEqualTo(Assumption.of(rule, List.of("A0", "A1")).changesEarlierMargins() ? List.of(1) : List.of());
    }
}
