package org.countwise.statistics.dependence.copula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.countwise.input.Reference;
import org.countwise.input.Trials;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.DependenceFamily;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.LogPosterior;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.CellMargins;
import org.countwise.statistics.model.FittedCells;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.model.Prior;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Both samplers' likelihoods, against R's rectangle probabilities, the plain margin and their own differences. */
@Tag("integration")
class LikelihoodTest {
    private static final int INTEGRATION_POINTS = 20_000;

    static List<CsvRow> rectangles() {
        return Reference.rows("values/rectangles.csv");
    }

    @ParameterizedTest
    @MethodSource("rectangles")
    void integratingOutThePitVariablesGivesTheRectangleProbability(CsvRow row) {
        Correlation correlation = Correlation.valueOf(row.text("structure").toUpperCase(Locale.ROOT));
        int[] counts =
                Arrays.stream(row.numbers("counts")).mapToInt(y -> (int) y).toArray();
        ModelLayout layout =
                new ModelLayout(Trials.copies(1, 4, counts), Trials.model(CovariateEffects.COMMON, correlation));
        double[] raw = new double[layout.size()];
        for (int j = 0; j < 4; j++) {
            raw[layout.predictor().eta(j)] = Math.log(new double[] {2, 3, 1.5, 4}[j]);
            raw[layout.alpha(0, j)] = Math.log(0.8);
        }
        double floor = correlation == Correlation.AR1 ? -1 : -1.0 / 3;
        raw[layout.firstDependence()] = Normal.quantile((row.number("rho") - floor) / (1 - floor));
        FittedCells cells = new FittedCells(layout);
        Prior prior = new Prior(layout, ImputationModel.Priors.PUBLISHED);
        ScoreRegressions regressions = new ScoreRegressions(cells, CorrelationStructure.of(correlation, 4));
        regressions.update(raw);
        AugmentedLikelihood published = new AugmentedLikelihood(cells);
        RandomStream random = RandomStream.of(1, RandomStream.Purpose.CHAIN, 0, 0);
        List<DoubleSupplier> likelihoods = List.of(
                () -> {
                    published.update(
                            raw,
                            DoubleStream.generate(random::uniform)
                                    .limit(cells.size)
                                    .toArray());
                    return published.logValue(regressions);
                },
                () -> layout.dependence().posterior(cells, prior, random).moveTo(raw)
                        - prior.logDensity(raw, new double[raw.length]),
                () -> layout.dependence()
                                .robust()
                                .posterior(cells, prior, random)
                                .moveTo(raw)
                        - prior.logDensity(raw, new double[raw.length]));
        for (DoubleSupplier likelihood : likelihoods) {
            double[] values = DoubleStream.generate(likelihood)
                    .limit(INTEGRATION_POINTS)
                    .map(Math::exp)
                    .toArray();
            double error = Math.sqrt(Sums.variance(values) / values.length);
            assertThat(error).isLessThan(0.05 * row.number("probability"));
            assertThat(Sums.mean(values)).isCloseTo(row.number("probability"), within(4.5 * error));
        }
    }

    @Test
    void theFastMarginEqualsRsFarIntoBothTails() {
        assertThat(Reference.rows("values/margins.csv")).isNotEmpty().allSatisfy(row -> {
            ModelLayout layout = new ModelLayout(
                    Trials.copies(1, 1, row.whole("count")), Trials.model(CovariateEffects.COMMON, Correlation.AR1));
            CellMargins margins = new CellMargins(new FittedCells(layout));
            double logMass =
                    margins.update(new double[] {Math.log(row.number("mean")), 0, Math.log(row.number("alpha"))})
                            + (row.whole("count") == 0 ? margins.masses.logUnit(0) : 0);
            Map.of(
                            "log_mass",
                            logMass,
                            "lower_score",
                            margins.masses.score(0, 0),
                            "upper_score",
                            margins.masses.score(0, 1))
                    .forEach((column, found) -> assertThat(found)
                            .as(column)
                            .isCloseTo(
                                    row.number(column),
                                    within(1e-8 * Math.min(1e9, 1 + Math.abs(row.number(column))))));
        });
    }

    @ParameterizedTest
    @EnumSource(Correlation.class)
    void theGradientIsThatOfTheLogDensity(Correlation correlation) {
        Random random = new Random(1);
        Trial plain = Trials.random(random, 80, 4);
        // Out of 12 trials, so that some counts are the highest; and with counts after some triggers.
        int[] counts = Arrays.stream(plain.count())
                .map(y -> y < 0 && random.nextBoolean() ? random.nextInt(5) : Math.min(y, 12))
                .toArray();
        Trial bounded = new Trial(
                plain.participants(),
                plain.arms(),
                plain.visits(),
                plain.arm(),
                plain.trigger(),
                counts,
                Arrays.stream(plain.exposure()).map(e -> 12).toArray(),
                plain.covariates(),
                List.of());
        ImputationModel.Priors priors = ImputationModel.Priors.PUBLISHED;
        ImputationModel.Sharing common = ImputationModel.Sharing.COMMON;
        for (ModelLayout layout : List.of(
                new ModelLayout(plain, Trials.model(CovariateEffects.COMMON, correlation)),
                new ModelLayout(plain, Trials.model(CovariateEffects.PER_VISIT, correlation)),
                new ModelLayout(
                        Trials.byArm(bounded).modellingLater(),
                        new ImputationModel(
                                CovariateEffects.PER_VISIT,
                                correlation,
                                priors,
                                MarginFamily.NEGATIVE_BINOMIAL,
                                ImputationModel.Dispersion.PER_ARM,
                                common,
                                DependenceFamily.GAUSSIAN_COPULA)),
                new ModelLayout(
                        Trials.byArm(plain),
                        new ImputationModel(
                                CovariateEffects.COMMON,
                                correlation,
                                priors,
                                MarginFamily.HURDLE,
                                ImputationModel.Dispersion.PER_ARM,
                                ImputationModel.Sharing.PER_VISIT,
                                DependenceFamily.GAUSSIAN_COPULA)),
                new ModelLayout(
                        bounded.modellingLater(),
                        new ImputationModel(
                                CovariateEffects.COMMON,
                                correlation,
                                priors,
                                MarginFamily.NEGATIVE_BINOMIAL,
                                ImputationModel.Dispersion.PER_VISIT,
                                common,
                                DependenceFamily.GAUSSIAN_COPULA)),
                new ModelLayout(
                        plain,
                        new ImputationModel(
                                CovariateEffects.COMMON,
                                correlation,
                                priors,
                                MarginFamily.ZERO_INFLATED,
                                ImputationModel.Dispersion.COMMON,
                                ImputationModel.Sharing.PER_VISIT,
                                DependenceFamily.GAUSSIAN_COPULA)),
                new ModelLayout(
                        bounded,
                        new ImputationModel(
                                CovariateEffects.COMMON,
                                correlation,
                                priors,
                                MarginFamily.BETA_BINOMIAL,
                                ImputationModel.Dispersion.PER_VISIT,
                                ImputationModel.Sharing.PER_VISIT,
                                DependenceFamily.GAUSSIAN_COPULA)))) {
            assertGradient(new FittedCells(layout), random);
            assertGradient(new FittedCells(layout.robust()), random);
        }
    }

    private static void assertGradient(FittedCells cells, Random random) {
        ModelLayout layout = cells.layout;
        LogPosterior posterior = layout.dependence()
                .posterior(
                        cells,
                        new Prior(layout, ImputationModel.Priors.PUBLISHED),
                        RandomStream.of(1, RandomStream.Purpose.CHAIN, 0, 0));
        double[] x = random.doubles(layout.size(), -0.3, 0.6).toArray();
        double[] gradient = new double[x.length];
        posterior.moveTo(x);
        posterior.gradient(gradient);
        for (int k = 0; k < x.length; k++) {
            x[k] += 1e-4;
            double above = posterior.moveTo(x);
            x[k] -= 2e-4;
            assertThat(gradient[k])
                    .as("%s of %s", layout.names().get(k), layout.model())
                    .isCloseTo((above - posterior.moveTo(x)) / 2e-4, within(1e-3));
            x[k] += 1e-4;
        }
    }
}
