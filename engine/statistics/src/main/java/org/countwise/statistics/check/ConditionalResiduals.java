package org.countwise.statistics.check;

import java.util.Arrays;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.math.TruncatedNormal;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.Parameters;
import org.countwise.statistics.work.Workers;

/**
 * Randomized PIT residuals of each count given the participant's earlier retained counts, at the posterior mean.
 * Dropout that depends on those earlier counts leaves them uniform. The earlier latent scores are integrated out
 * with a small particle filter.
 */
final class ConditionalResiduals {
    private static final int PARTICLES = 32;

    private ConditionalResiduals() {}

    /** One for each cell; NaN where nothing is retained. */
    static double[] of(Trial trial, Parameters fitted, long seed, Workers workers) {
        double[] residuals = new double[trial.count().length];
        Arrays.fill(residuals, Double.NaN);
        workers.forEach(
                trial.size(),
                i -> fill(trial, i, fitted, RandomStream.of(seed, RandomStream.Purpose.RESIDUAL, 1, i), residuals));
        return residuals;
    }

    private static void fill(Trial trial, int i, Parameters fitted, RandomStream random, double[] residuals) {
        int[] visits = trial.retainedVisits(i);
        Cholesky factor = fitted.factor(visits);
        // Each particle holds the innovations of the scores so far, and zeros after them.
        double[][] particles = new double[PARTICLES][visits.length];
        double[] lower = new double[PARTICLES];
        double[] upper = new double[PARTICLES];
        double[] cumulative = new double[PARTICLES + 1];
        for (int k = 0; k < visits.length; k++) {
            int j = visits[k];
            CellLaw law = fitted.assigned(i, j);
            double from = law.score(trial.countAt(i, j), 0);
            double to = law.score(trial.countAt(i, j), 1);
            double below = 0;
            for (int p = 0; p < PARTICLES; p++) {
                double centre = factor.times(k, particles[p]);
                lower[p] = (from - centre) / factor.get(k, k);
                upper[p] = (to - centre) / factor.get(k, k);
                below += Normal.cdf(lower[p]);
                cumulative[p + 1] = cumulative[p] + TruncatedNormal.probability(lower[p], upper[p]);
            }
            residuals[trial.cell(i, j)] = (below + random.uniform() * cumulative[PARTICLES]) / PARTICLES;
            if (k + 1 < visits.length) {
                particles = resample(particles, cumulative, lower, upper, k, random);
            }
        }
    }

    /** Systematic resampling by the count's chance, and then each particle's innovation within its interval. */
    private static double[][] resample(
            double[][] particles, double[] cumulative, double[] lower, double[] upper, int k, RandomStream random) {
        double[][] next = new double[PARTICLES][];
        double offset = random.uniform();
        int parent = 0;
        for (int p = 0; p < PARTICLES; p++) {
            while (parent < PARTICLES - 1
                    && cumulative[parent + 1] < (p + offset) / PARTICLES * cumulative[PARTICLES]) {
                parent++;
            }
            next[p] = particles[parent].clone();
            next[p][k] = TruncatedNormal.quantile(lower[parent], upper[parent], random.uniform());
        }
        return next;
    }
}
