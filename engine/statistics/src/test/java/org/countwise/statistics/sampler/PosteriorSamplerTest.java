package org.countwise.statistics.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.countwise.input.Reference;
import org.countwise.input.Trials;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.FitSpec;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.SamplerSpec;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.FittedCells;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.model.Prior;
import org.countwise.statistics.work.NotConvergedException;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("integration")
class PosteriorSamplerTest {
    private static Posterior sample(Trial trial, Correlation correlation, SamplerSpec spec, int imputations) {
        ImputationModel model =
                new ImputationModel(CovariateEffects.COMMON, correlation, new ImputationModel.Priors(0.5, 0.25));
        try (Workers workers = new Workers(2)) {
            return new PosteriorSampler(trial, new FitSpec(model, spec, imputations, 1)).sample(workers, Progress.NONE);
        }
    }

    /** With counts at the first of four visits alone, everything else keeps its prior, whose moments are known. */
    @ParameterizedTest
    @CsvSource({
        "AUTO, AR1, 0, 0.57735", "AUTO, EXCHANGEABLE, 0.33333, 0.38490", "AUTO, UNSTRUCTURED, 0, 0.44721",
        "PUBLISHED, AR1, 0, 0.57735", "PUBLISHED, EXCHANGEABLE, 0.33333, 0.38490", "PUBLISHED, UNSTRUCTURED, 0, 0.44721"
    })
    void whatNoCountInformsKeepsItsPrior(
            SamplerSpec.Method method, Correlation correlation, double rhoMean, double rhoSd) {
        Posterior posterior = sample(
                Trials.copies(3, 1, 2, -1, -1, -1), correlation, new SamplerSpec(method, 4, null, null, 1500, 1.01), 2);
        assertThat(posterior.summary())
                .filteredOn(p -> !p.name().contains("V0]") || p.name().startsWith("rho"))
                .hasSizeGreaterThan(9)
                .allSatisfy(p -> {
                    double[] prior = p.name().startsWith("rho")
                            ? new double[] {rhoMean, rhoSd}
                            : p.name().startsWith("alpha")
                                    ? new double[] {Math.exp(0.125), Math.sqrt(Math.expm1(0.25) * Math.exp(0.25))}
                                    : new double[] {0, Math.sqrt(0.5)};
                    assertThat(p.mean()).as(p.name()).isCloseTo(prior[0], within(4.5 * p.mcse()));
                    assertThat(p.sd()).as(p.name()).isCloseTo(prior[1], withinPercentage(10));
                });
    }

    @Test
    void manyImputationsLengthenTheChainsUntilTheirDrawsAreNearlyIndependent() {
        Posterior posterior = sample(Reference.trial("epilepsy"), Correlation.AR1, SamplerSpec.DEFAULT, 3000);
        assertThat(posterior.summary()).allSatisfy(p -> assertThat(p.essBulk()).isGreaterThan(6000));
        assertThat(posterior.selected())
                .extracting(Draw::imputation)
                .isEqualTo(IntStream.rangeClosed(1, 3000).boxed().toList());
    }

    @Test
    void chainsThatAreTooShortNameAParameterAndARemedy() {
        assertThatThrownBy(() -> sample(
                        Reference.trial("epilepsy"),
                        Correlation.AR1,
                        new SamplerSpec(SamplerSpec.Method.PUBLISHED, 2, 10, 50, 400, 1.01),
                        2))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageMatching(".*(eta|tau|alpha|rho).* has R-hat.*Try sampler.method: auto.*");
    }

    @Test
    void countsThatNeverChangeAreGivenUpAtOnceWithTheCause() {
        Trial t = Reference.trial("epilepsy");
        int[] counts = IntStream.range(0, t.count().length)
                .map(cell -> t.countAt(cell / 4, 0))
                .toArray();
        assertThatThrownBy(() -> sample(
                        new Trial(
                                t.participants(),
                                t.arms(),
                                t.visits(),
                                t.arm(),
                                t.trigger(),
                                counts,
                                t.exposure(),
                                List.of(),
                                List.of()),
                        Correlation.AR1,
                        SamplerSpec.DEFAULT,
                        2))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContainingAll("of 500 draws", "Nobody's count changes");
    }

    @Test
    void aFailedSearchFallsBackToPlainValues() {
        ModelLayout layout =
                new ModelLayout(Reference.trial("epilepsy"), Trials.model(CovariateEffects.COMMON, Correlation.AR1));
        FittedCells cells = new FittedCells(layout);
        RandomStream random = RandomStream.of(1, RandomStream.Purpose.CHAIN, 0, 0);
        Prior unworkable = new Prior(layout, new ImputationModel.Priors(0, 4));
        StartingPoint start =
                StartingPoint.search(cells, layout.dependence().posterior(cells, unworkable, random), random, () -> {});
        assertThat(start.found()).isFalse();
        // The placebo arm had 262 seizures in 56 weeks at the first visit.
        assertThat(start.centre()[0]).isCloseTo(Math.log(262.5 / 56), within(1e-12));
    }
}
