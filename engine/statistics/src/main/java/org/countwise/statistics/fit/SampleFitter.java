package org.countwise.statistics.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.FitSpec;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.ModelLayout;
import org.jspecify.annotations.Nullable;

/**
 * Fits the imputation model to bootstrap samples, each with one short Hamiltonian chain.
 *
 * <p>A pilot chain on the trial itself finds the mode, the curvature, the step and the autocorrelation time tau of the slowest
 * parameter. A sample's chain starts at that mode with that tuning. It runs 6 + 3 tau iterations to forget the start, and keeps a
 * draw every 1 + 2 tau, so that under 2% of the correlation is left. A sample that is irregular, or whose moves are mostly
 * rejected, gets a mode, a curvature and a warmup of its own.
 */
public final class SampleFitter {
    private static final int PILOT_DRAWS = 300;
    private static final double LONGEST_TIME = 60;
    private static final double LEAST_ACCEPTANCE = 0.5;

    /**
     * One sample, ready to impute.
     *
     * @param draws numbered on from those of the samples before it
     * @param lost why it was not fitted; its draws then have their numbers and nothing else
     */
    public record Sample(
            Trial trial,
            long seed,
            List<Draw> draws,
            @Nullable String lost) {}

    private final FitSpec spec;
    private final ModelLayout layout;
    private final Resampler resampler;
    private final int imputations;
    private final StartingPoint start;
    private final HamiltonianChain.Tuning tuning;
    private final double time;

    /** Runs the pilot. {@code onStep} is called now and then, and may throw to stop it. */
    public SampleFitter(Trial trial, FitSpec spec, PoolingSpec.Bootstrap bootstrap, Runnable onStep) {
        this.spec = spec;
        imputations = bootstrap.imputations();
        layout = new ModelLayout(trial, spec.model());
        resampler = new Resampler(trial, spec, bootstrap);
        RetainedCells cells = new RetainedCells(layout);
        RandomStream random = random(0);
        start = search(cells, random, onStep);
        HamiltonianChain pilot = warmed(cells, start, random, onStep);
        tuning = pilot.tuning();
        double[][] trace = new double[layout.size()][PILOT_DRAWS];
        for (int iteration = 0; iteration < PILOT_DRAWS; iteration++) {
            advance(pilot, 1, onStep);
            for (int k = 0; k < trace.length; k++) {
                trace[k][iteration] = pilot.position()[k];
            }
        }
        double slowest = PILOT_DRAWS
                / Arrays.stream(trace)
                        .mapToDouble(
                                draws -> Diagnostics.summarise("", draws, 1).essBulk())
                        .min()
                        .orElseThrow();
        time = slowest < LONGEST_TIME ? Math.max(1, slowest) : LONGEST_TIME;
    }

    private RandomStream random(int sample) {
        return RandomStream.of(spec.seed(), RandomStream.Purpose.SAMPLE_CHAIN, sample, 0);
    }

    private Prior prior(RetainedCells cells) {
        return new Prior(cells.layout, spec.model().priors());
    }

    private StartingPoint search(RetainedCells cells, RandomStream random, Runnable onStep) {
        return StartingPoint.search(cells, new SequentialPosterior(cells, prior(cells), random), random, onStep);
    }

    private HamiltonianChain warmed(RetainedCells cells, StartingPoint from, RandomStream random, Runnable onStep) {
        HamiltonianChain chain = new HamiltonianChain(cells, prior(cells), from, random);
        for (int iteration = 0; iteration < HamiltonianChain.WARMUP; iteration++) {
            chain.warm(iteration, HamiltonianChain.WARMUP);
            onStep.run();
        }
        return chain;
    }

    /** Returns whether the chain has been moving freely. */
    private static boolean advance(HamiltonianChain chain, double iterations, Runnable onStep) {
        for (int iteration = 0; iteration < iterations; iteration++) {
            chain.advance();
            onStep.run();
        }
        return chain.acceptance().getOrDefault("parameters", 0.0) >= LEAST_ACCEPTANCE;
    }

    /** Sample {@code number}, from 1. It may be called from several threads at once. */
    public Sample fit(int number, Runnable onStep) {
        int[] chosen = resampler.participants(number);
        Trial trial = layout.trial().select(chosen);
        Resampler.Irregularity irregularity = resampler.irregularity(chosen);
        if (irregularity == Resampler.Irregularity.UNINFORMED) {
            return lost(number, trial, "an arm at some visit, or a covariate's level, has no retained count");
        }
        // The trial's own centre and scale keep the pilot's coordinates valid.
        RetainedCells cells = new RetainedCells(
                new ModelLayout(trial, spec.model(), layout.design().rows(chosen)));
        RandomStream random = random(number);
        HamiltonianChain chain = new HamiltonianChain(cells, prior(cells), start, tuning, random);
        double spacing = 1 + 2 * time;
        if (irregularity != Resampler.Irregularity.NONE || !advance(chain, 6 + 3 * time, onStep)) {
            chain = warmed(cells, search(cells, random, onStep), random, onStep);
            spacing *= 2;
            if (!advance(chain, 10 + spacing, onStep)) {
                return lost(number, trial, "the sampler did not move");
            }
        }
        List<Draw> draws = new ArrayList<>();
        for (int d = 0; d < imputations; d++) {
            advance(chain, d == 0 ? 0 : spacing, onStep);
            draws.add(new Draw(first(number) + d, cells.natural(chain.position()), chain.conditioningScores()));
        }
        return new Sample(trial, resampler.seed(number), draws, null);
    }

    private int first(int number) {
        return (number - 1) * imputations + 1;
    }

    private Sample lost(int number, Trial trial, String reason) {
        return new Sample(
                trial,
                resampler.seed(number),
                IntStream.range(0, imputations)
                        .mapToObj(d -> new Draw(first(number) + d, new double[0], new float[0]))
                        .toList(),
                reason);
    }
}
