package org.countwise.statistics.sampler;

import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.ModelLayout;

/** A posterior as the chains meet it: its cells and prior, and where it lies. */
record Target(RetainedCells cells, Prior prior, StartingPoint start) {
    private static final int PILOT_ROUNDS = 2;
    private static final int PILOT_DRAWS = 300;

    /** Scaled by the curvature at the mode. {@code onStep} is called now and then, and may throw to stop the work. */
    static Target of(RetainedCells cells, RandomStream random, Runnable onStep) {
        Prior prior = new Prior(cells.layout, cells.layout.model().priors());
        return new Target(
                cells,
                prior,
                StartingPoint.search(cells, new SequentialPosterior(cells, prior, random), random, onStep));
    }

    /**
     * For a posterior on which that fails. Near a singular correlation, PIT variables that are held still pin the parameters down, an unstructured matrix's coordinates have
     * heavy tails, and the curvature at the mode says little of the spread. So every score is placed conditionally, the tails are drawn in, and pilot chains measure the spread.
     */
    static Target careful(ModelLayout layout, RandomStream random, Runnable onStep) {
        Target target = of(new RetainedCells(layout.lightTailed(), true), random, onStep);
        for (int round = 1; round <= PILOT_ROUNDS; round++) {
            target = new Target(
                    target.cells,
                    target.prior,
                    target.start.refined(target.warmed(random, onStep).run(round * PILOT_DRAWS, onStep)));
        }
        return target;
    }

    HamiltonianChain warmed(RandomStream random, Runnable onStep) {
        HamiltonianChain chain = new HamiltonianChain(cells, prior, start, random);
        for (int iteration = 0; iteration < HamiltonianChain.WARMUP; iteration++) {
            chain.warm(iteration, HamiltonianChain.WARMUP);
            onStep.run();
        }
        return chain;
    }
}
