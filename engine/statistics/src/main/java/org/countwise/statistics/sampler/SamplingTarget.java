package org.countwise.statistics.sampler;

import java.util.List;
import org.countwise.statistics.dependence.Dependence;
import org.countwise.statistics.dependence.LogPosterior;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.FittedCells;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.model.Prior;

/** What a chain samples from: the fitted counts and the prior, with a starting point. */
public record SamplingTarget(FittedCells cells, Prior prior, StartingPoint start) {
    private static final int PILOT_ROUNDS = 2;
    private static final int PILOT_DRAWS = 300;

    /** Finds the posterior mode and the curvature there. {@code onStep} is called now and then, and may throw to stop the work. */
    static SamplingTarget of(FittedCells cells, RandomStream random, Runnable onStep) {
        Prior prior = new Prior(cells.layout, cells.layout.model().priors());
        LogPosterior posterior = cells.layout.dependence().posterior(cells, prior, random);
        return new SamplingTarget(cells, prior, StartingPoint.search(cells, posterior, random, onStep));
    }

    /**
     * A target for a posterior on which chains mix badly, because the curvature at the mode says little about its spread. The dependence
     * takes its {@link Dependence#robust} form, and pilot chains measure the spread.
     */
    static SamplingTarget robust(ModelLayout layout, RandomStream random, Runnable onStep) {
        SamplingTarget target = of(new FittedCells(layout.robust()), random, onStep);
        for (int round = 1; round <= PILOT_ROUNDS; round++) {
            List<double[]> pilot = target.warmed(random, onStep).run(round * PILOT_DRAWS, onStep);
            target = new SamplingTarget(target.cells, target.prior, target.start.refined(pilot));
        }
        return target;
    }

    /** A Hamiltonian chain that has finished its warmup. */
    HamiltonianChain warmed(RandomStream random, Runnable onStep) {
        HamiltonianChain chain = new HamiltonianChain(this, null, random);
        for (int iteration = 0; iteration < HamiltonianChain.WARMUP; iteration++) {
            chain.warm(iteration, HamiltonianChain.WARMUP);
            onStep.run();
        }
        return chain;
    }
}
