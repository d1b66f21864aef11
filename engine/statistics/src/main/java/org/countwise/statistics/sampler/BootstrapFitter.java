package org.countwise.statistics.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.FitSpec;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.FittedCells;
import org.countwise.statistics.model.ModelLayout;
import org.jspecify.annotations.Nullable;

/**
 * Fits the imputation model to bootstrap samples, each with one short Hamiltonian chain.
 *
 * <p>A pilot chain on the trial itself finds the mode, the curvature, the step size and the autocorrelation time t of the slowest parameter.
 * A sample's chain starts at that mode with that tuning. It runs 6 + 3t iterations to forget the start, and then keeps a draw every 1 + 2t
 * iterations, which leaves an autocorrelation below 2%. A sample that is irregular, or whose moves are mostly rejected, gets a mode, a
 * curvature and a warmup of its own.
 */
public final class BootstrapFitter {
    private static final int PILOT_DRAWS = 300;
    private static final double LONGEST_TIME = 60;
    /** When the autocorrelation time is longer than this, a robust target is tried too. */
    private static final double SLOW = 15;

    private static final double LEAST_ACCEPTANCE = 0.5;

    /**
     * One sample, ready to impute.
     *
     * @param draws its posterior draws, whose numbers continue from those of the samples before it
     * @param lost why it could not be fitted, or null when it was. The draws of a lost sample have numbers but no values.
     */
    public record Sample(
            Trial trial,
            long seed,
            List<Draw> draws,
            @Nullable String lost) {}

    private record Pilot(SamplingTarget target, HamiltonianChain.Tuning tuning, double time) {
        static Pilot on(SamplingTarget target, RandomStream random, Runnable onStep) {
            HamiltonianChain chain = target.warmed(random, onStep);
            List<double[]> trace = chain.run(PILOT_DRAWS, onStep);
            double slowest = PILOT_DRAWS
                    / IntStream.range(0, target.cells().layout.size())
                            .mapToDouble(k -> Diagnostics.summarise(
                                            "",
                                            trace.stream()
                                                    .mapToDouble(draw -> draw[k])
                                                    .toArray(),
                                            1)
                                    .essBulk())
                            .min()
                            .orElseThrow();
            return new Pilot(target, chain.tuning(), slowest < LONGEST_TIME ? Math.max(1, slowest) : LONGEST_TIME);
        }
    }

    private final Trial trial;
    private final long seed;
    private final Resampler resampler;
    private final int imputations;
    private final Pilot pilot;

    /** Runs the pilot. {@code onStep} is called now and then, and may throw to stop it. */
    public BootstrapFitter(Trial trial, FitSpec spec, PoolingSpec.Bootstrap bootstrap, Runnable onStep) {
        this.trial = trial;
        seed = spec.seed();
        imputations = bootstrap.imputations();
        resampler = new Resampler(trial, spec, bootstrap);
        ModelLayout layout = new ModelLayout(trial.asFitted(), spec.model());
        RandomStream random = random(0);
        Pilot plain = Pilot.on(SamplingTarget.of(new FittedCells(layout), random, onStep), random, onStep);
        Pilot robust =
                plain.time > SLOW ? Pilot.on(SamplingTarget.robust(layout, random, onStep), random, onStep) : plain;
        pilot = robust.time < plain.time ? robust : plain;
    }

    private RandomStream random(int sample) {
        return RandomStream.of(seed, RandomStream.Purpose.SAMPLE_CHAIN, sample, 0);
    }

    /** Runs the chain on, and returns true when it has accepted enough of its moves. */
    private static boolean advance(HamiltonianChain chain, double iterations, Runnable onStep) {
        chain.run((int) Math.ceil(iterations), onStep);
        return chain.acceptance().getOrDefault("parameters", 0.0) >= LEAST_ACCEPTANCE;
    }

    /** Draws and fits one sample. They are numbered from 1. It may be called from several threads at once. */
    public Sample fit(int number, Runnable onStep) {
        int[] chosen = resampler.participants(number);
        Trial sample = trial.select(chosen);
        Resampler.Irregularity irregularity = resampler.irregularity(chosen);
        if (irregularity == Resampler.Irregularity.UNINFORMED) {
            return lost(number, sample, "an arm at some visit, or a covariate's level, has no count to fit");
        }
        FittedCells cells = new FittedCells(pilot.target.cells().layout.forSample(sample.asFitted()));
        RandomStream random = random(number);
        HamiltonianChain chain = new HamiltonianChain(
                new SamplingTarget(cells, pilot.target.prior(), pilot.target.start()), pilot.tuning, random);
        double spacing = 1 + 2 * pilot.time;
        if (irregularity != Resampler.Irregularity.NONE || !advance(chain, 6 + 3 * pilot.time, onStep)) {
            chain = SamplingTarget.of(cells, random, onStep).warmed(random, onStep);
            spacing *= 2;
            if (!advance(chain, 10 + spacing, onStep)) {
                return lost(number, sample, "the sampler did not move");
            }
        }
        List<Draw> draws = new ArrayList<>();
        for (int d = 0; d < imputations; d++) {
            advance(chain, d == 0 ? 0 : spacing, onStep);
            draws.add(new Draw(first(number) + d, cells.layout.natural(chain.position()), chain.latentState()));
        }
        return new Sample(sample, resampler.seed(number), draws, null);
    }

    private int first(int number) {
        return (number - 1) * imputations + 1;
    }

    private Sample lost(int number, Trial sample, String reason) {
        return new Sample(
                sample,
                resampler.seed(number),
                IntStream.range(0, imputations)
                        .mapToObj(d -> new Draw(first(number) + d, new double[0], new float[0]))
                        .toList(),
                reason);
    }
}
