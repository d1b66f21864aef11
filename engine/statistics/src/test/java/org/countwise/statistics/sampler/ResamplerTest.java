package org.countwise.statistics.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.countwise.input.Reference;
import org.countwise.input.Trials;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.impute.Imputer;
import org.countwise.statistics.impute.RuleMargins;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;
import org.junit.jupiter.api.Test;

class ResamplerTest {
    private static final Plan PLAN = Trials.plan(
            3, "pooling: {variance: [bootstrap], bootstrap: {samples: 100, imputations: 2, strata: [why]}}");

    @Test
    void aSampleKeepsTheSizeOfEveryArmAndStratum() {
        Trial trial = Trials.random(new Random(1), 60, 3);
        Resampler resampler =
                new Resampler(trial, PLAN.fitSpec(), PLAN.pooling().bootstrap());
        Function<IntStream, List<String>> cells = chosen -> chosen.mapToObj(
                        i -> trial.arm()[i] + trial.column("why").orElseThrow().text(i))
                .sorted()
                .toList();
        double distinct = 0;
        for (int number = 1; number <= 200; number++) {
            int[] chosen = resampler.participants(number);
            assertThat(cells.apply(Arrays.stream(chosen))).isEqualTo(cells.apply(IntStream.range(0, 60)));
            distinct += Arrays.stream(chosen).distinct().count() / 60.0 / 200;
        }
        // In strata of about ten, one is drawn with the chance 1 − 0.9¹⁰.
        assertThat(distinct).isCloseTo(1 - Math.pow(0.9, 10), within(0.015));
    }

    /** A level that one of twenty in an arm has is lacking from a share 0.95²⁰ of the samples. */
    @Test
    void samplesThatLackALevelAreCountedAndStillFitted() {
        Trial plain =
                Reference.trial("underdispersed").select(IntStream.range(0, 40).toArray());
        int[] counts = Arrays.stream(plain.count()).map(y -> Math.max(y, 1)).toArray();
        Trial trial = new Trial(
                plain.participants(),
                plain.arms(),
                plain.visits(),
                plain.arm(),
                plain.trigger(),
                counts,
                plain.exposure(),
                List.of(Column.categorical(
                        "site",
                        List.of("big", "small"),
                        IntStream.range(0, 40).map(i -> i == 0 ? 1 : 0).toArray())),
                List.of());
        PoolingSpec.Bootstrap bootstrap = new PoolingSpec.Bootstrap(2000, 2, List.of());
        Resampler resampler = new Resampler(trial, PLAN.fitSpec(), bootstrap);
        try (Workers workers = new Workers(1)) {
            assertThat(resampler.irregular(2000, workers).lackingALevel() / 2000.0)
                    .isCloseTo(Math.pow(0.95, 20), within(0.04));
        }
        int lacking = IntStream.iterate(1, k -> k + 1)
                .filter(k -> resampler.participants(k)[0] != 0)
                .findFirst()
                .orElseThrow();
        BootstrapFitter.Sample sample =
                new BootstrapFitter(trial, PLAN.fitSpec(), bootstrap, () -> {}).fit(lacking, () -> {});
        assertThat(sample.lost()).isNull();
        assertThat(sample.draws()).extracting(Draw::imputation).containsExactly(2 * lacking - 1, 2 * lacking);
    }

    /** Nobody in the active arm has a count at the second visit. Only when those are to be imputed is a sample the worse for it. */
    @Test
    void periodsThatDoNotExistNeitherLoseASampleNorAreImputedInIt() {
        Trial trial = Trials.copies(40, 3, 0, 0, 0);
        Arrays.setAll(trial.arm(), i -> i % 2);
        PoolingSpec.Bootstrap bootstrap = new PoolingSpec.Bootstrap(10, 2, List.of());
        Random random = new Random(1);
        Arrays.setAll(trial.count(), cell -> (cell % 6 == 4 || cell % 15 == 2) ? Trial.MISSING : 1 + random.nextInt(6));
        Resampler resampler = new Resampler(trial, PLAN.fitSpec(), bootstrap);
        assertThat(resampler.irregularity(resampler.participants(1))).isEqualTo(Resampler.Irregularity.UNINFORMED);

        Arrays.setAll(trial.count(), cell -> cell % 6 == 4 ? Trial.ABSENT : trial.count()[cell]);
        assertThat(resampler.irregularity(resampler.participants(1))).isEqualTo(Resampler.Irregularity.NONE);
        BootstrapFitter.Sample sample =
                new BootstrapFitter(trial, PLAN.fitSpec(), bootstrap, () -> {}).fit(1, () -> {});
        assertThat(sample.lost()).isNull();
        int[] counts = new Imputer(sample.trial(), PLAN.imputationModel(), sample.seed())
                .from(sample.draws().get(0))
                .apply(new RuleMargins(Scenario.of(Rule.omega("jump", 1)), sample.trial()))
                .counts();
        assertThat(IntStream.range(0, counts.length))
                .allMatch(cell -> (sample.trial().arm()[cell / 3] == 1 && cell % 3 == 1)
                        ? counts[cell] == Trial.ABSENT
                        : counts[cell] >= 0);
    }

    /** Between samples, a draw varies by the estimate's sampling variance and the posterior's; within one, by the posterior's alone. */
    @Test
    void aSamplesDrawsForgetTheirStartAndEachOther() {
        Trial trial = Reference.trial("no-intercept");
        BootstrapFitter fitter =
                new BootstrapFitter(trial, PLAN.fitSpec(), new PoolingSpec.Bootstrap(400, 2, List.of()), () -> {});
        int tau = new ModelLayout(trial, PLAN.imputationModel()).predictor().tau(1, 1);
        List<double[]> pairs = IntStream.rangeClosed(1, 400)
                .mapToObj(k -> fitter.fit(k, () -> {}).draws().stream()
                        .mapToDouble(draw -> draw.parameters()[tau])
                        .toArray())
                .toList();
        try (Workers workers = new Workers(1)) {
            double posterior = Math.pow(
                    new PosteriorSampler(trial, PLAN.fitSpec())
                            .sample(workers, Progress.NONE)
                            .summary()
                            .get(tau)
                            .sd(),
                    2);
            assertThat(pairs.stream().mapToDouble(Sums::variance).average().orElseThrow())
                    .isCloseTo(posterior, withinPercentage(25));
            assertThat(Sums.variance(pairs.stream().mapToDouble(pair -> pair[0]).toArray()))
                    .isCloseTo(2 * posterior, withinPercentage(25));
        }
    }
}
