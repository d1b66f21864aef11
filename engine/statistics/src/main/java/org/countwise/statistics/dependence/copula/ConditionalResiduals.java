package org.countwise.statistics.dependence.copula;

import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.math.TruncatedNormal;

/**
 * Randomized PIT residuals of each count given the participant's earlier ones. The earlier latent scores are integrated out
 * with a small particle filter.
 */
final class ConditionalResiduals {
    private static final int PARTICLES = 32;

    private ConditionalResiduals() {}

    /** Returns one residual for each side of the rectangle. */
    static double[] of(Rectangle rectangle, RandomStream random) {
        double[] residuals = new double[rectangle.size()];
        Cholesky factor = rectangle.factor();
        // Each particle holds the innovations of the scores so far, and zeros after them.
        double[][] particles = new double[PARTICLES][residuals.length];
        double[] lower = new double[PARTICLES];
        double[] upper = new double[PARTICLES];
        double[] cumulative = new double[PARTICLES + 1];
        for (int k = 0; k < residuals.length; k++) {
            double from = rectangle.lower()[k];
            double to = rectangle.upper()[k];
            double below = 0;
            for (int p = 0; p < PARTICLES; p++) {
                double centre = factor.times(k, particles[p]);
                lower[p] = (from - centre) / factor.get(k, k);
                upper[p] = (to - centre) / factor.get(k, k);
                below += Normal.cdf(lower[p]);
                cumulative[p + 1] = cumulative[p] + new TruncatedNormal(lower[p], upper[p]).probability();
            }
            residuals[k] = (below + random.uniform() * cumulative[PARTICLES]) / PARTICLES;
            if (k + 1 < residuals.length) {
                particles = resample(particles, cumulative, lower, upper, k, random);
            }
        }
        return residuals;
    }

    /** Resamples the particles systematically by the probability that each gives the count, and draws each one's innovation k within its interval. */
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
            next[p][k] = new TruncatedNormal(lower[parent], upper[parent]).quantile(random.uniform());
        }
        return next;
    }
}
