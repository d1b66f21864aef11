package org.countwise.statistics.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.countwise.input.Trials;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.DependenceFamily;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PosteriorQuantityTest {
    /** The covariate's mean is 2 and its coefficient is log 3, so the reference arm's predictor is 0.1 × 9 there. */
    @ParameterizedTest
    @CsvSource({"NEGATIVE_BINOMIAL, Rate, 6.3", "ZERO_INFLATED, Rate, 6.3", "BETA_BINOMIAL, Odds, 0.9"})
    void ratesAreAtTheCovariatesCentreAndOddsIgnoreTheRateScale(MarginFamily family, String location, double expected) {
        Trial copies = Trials.copies(2, 1, 0);
        Trial trial = new Trial(
                copies.participants(),
                copies.arms(),
                copies.visits(),
                copies.arm(),
                copies.trigger(),
                copies.count(),
                copies.exposure(),
                List.of(Column.numeric("x", new double[] {1, 3})),
                List.of());
        ModelLayout layout = new ModelLayout(
                trial,
                new ImputationModel(
                        CovariateEffects.COMMON,
                        Correlation.AR1,
                        ImputationModel.Priors.PUBLISHED,
                        family,
                        ImputationModel.Dispersion.COMMON,
                        ImputationModel.Sharing.COMMON,
                        DependenceFamily.GAUSSIAN_COPULA));
        double[] draw = DoubleStream.of(0.1, 0.6, 3, 0.25, 4).map(Math::log).toArray();
        List<PosteriorQuantity> quantities = PosteriorQuantity.of(layout, 7);
        assertThat(quantities.get(0).name()).startsWith(location + ": ").endsWith("A0");
        assertThat(quantities.get(1).name()).startsWith(location + " ratio: ").endsWith("A1");
        assertThat(quantities.stream()
                        .mapToDouble(quantity -> quantity.value().applyAsDouble(draw))
                        .toArray())
                .containsExactly(
                        Arrays.copyOf(
                                new double[] {expected, 0.6, 0.2, 0.5}, family == MarginFamily.ZERO_INFLATED ? 4 : 2),
                        within(1e-12));
    }
}
