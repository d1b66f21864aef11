package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.trial.RetainedCounts;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.LogRatio;
import org.countwise.statistics.math.RandomStream;

/**
 * The paper's separate check for excess zeros. A mixed model with treatment by visit, no covariates and a dispersion
 * for each visit is fitted to the retained counts, and zeros are simulated given its fitted random intercepts.
 */
public final class ZeroCheck {
    private static final int SIMULATIONS = 2000;

    private ZeroCheck() {}

    /** Empty when the working model does not converge. */
    public static Optional<ModelChecks.Check> of(Trial whole, long seed) {
        Trial trial = whole.asFitted();
        int[] counts = RetainedCounts.byCell(trial);
        ModelMatrix none = new ModelMatrix(trial.arms().size(), trial.arm(), new double[0], 0);
        VisitData data = new VisitData(trial, counts, none, true, true);
        return MaximumLikelihood.find(data).map(fit -> {
            double[] chances = IntStream.range(0, counts.length)
                    .filter(cell -> counts[cell] >= 0)
                    .mapToDouble(cell -> chanceOfZero(data, fit, cell))
                    .toArray();
            RandomStream random = RandomStream.of(seed, RandomStream.Purpose.ZERO_CHECK, 0, 0);
            double[] zeros = new double[SIMULATIONS];
            Arrays.setAll(zeros, s -> simulate(chances, random));
            return ModelChecks.Check.simulated(
                    ModelChecks.Kind.MIXED_MODEL_ZEROS,
                    ModelChecks.OVERALL,
                    (double) Arrays.stream(counts).filter(y -> y == 0).count(),
                    zeros);
        });
    }

    private static double chanceOfZero(VisitData data, MaximumLikelihood fit, int cell) {
        int i = cell / data.visits;
        int j = cell % data.visits;
        double mean = data.trial.exposure()[cell]
                * Math.exp(fit.parameters()[data.trial.arm()[i] * data.visits + j] + fit.intercepts()[i]);
        double root = fit.parameters()[data.firstDispersion + data.dispersionOf(j)];
        return Math.exp(-mean * LogRatio.value(root * root * mean));
    }

    private static int simulate(double[] chances, RandomStream random) {
        int zeros = 0;
        for (double chance : chances) {
            zeros += (int) (Double.doubleToRawLongBits(random.uniform() - chance) >>> 63);
        }
        return zeros;
    }
}
