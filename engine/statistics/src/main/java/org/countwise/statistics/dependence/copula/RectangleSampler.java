package org.countwise.statistics.dependence.copula;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.math.TruncatedNormal;
import org.countwise.statistics.work.NotConvergedException;
import org.jspecify.annotations.Nullable;

/**
 * Draws from a multivariate normal restricted to a rectangle, by Gibbs sampling coupled from the past (Propp and
 * Wilson, 1996). Two chains start at opposite corners and share their uniforms; the start moves further back until
 * they end together. When no partial correlation is negative, every other start lies between the two, and the draw is
 * exact to the tolerance. Otherwise their meeting shows that the start has been forgotten.
 */
final class RectangleSampler {
    private static final double TOLERANCE = 1e-6;
    private static final int FIRST_SWEEPS = 4;
    private static final int MOST_SWEEPS = 1 << 17;

    /** When the last count is a period that was cut short, this gives the conditional law of its score. */
    private final @Nullable CutShortScore last;

    private final int size;
    private final double[] lower;
    private final double[] upper;
    /** Row k holds the coefficients of the regression of score k on the others. */
    private final double[][] regression;

    private final double[] sd;

    RectangleSampler(Rectangle rectangle, @Nullable CutShortScore last) {
        this.last = last;
        size = rectangle.size();
        lower = rectangle.lower();
        upper = rectangle.upper();
        regression = new double[size][];
        sd = new double[size];
        for (int k = 0; k < size; k++) {
            double[] precision = rectangle.factor().inverseRow(k);
            regression[k] = precision;
            double own = precision[k];
            sd[k] = 1 / Math.sqrt(own);
            for (int l = 0; l < size; l++) {
                precision[l] = l == k ? 0 : -precision[l] / own;
            }
        }
    }

    double[] draw(RandomStream random) {
        double reach = 10;
        for (int k = 0; k < size; k++) {
            reach = Math.max(reach, 10 + 2 * Math.abs(Double.isFinite(upper[k]) ? upper[k] : 0));
        }
        // The uniforms are stored from the last sweep backward, so starting further back leaves the later sweeps as
        // they were.
        double[] uniforms = {};
        for (int sweeps = FIRST_SWEEPS; sweeps <= MOST_SWEEPS; sweeps *= 2) {
            int drawn = uniforms.length;
            uniforms = Arrays.copyOf(uniforms, sweeps * size);
            for (int at = drawn; at < uniforms.length; at++) {
                uniforms[at] = random.uniform();
            }
            double[] low = run(-reach, uniforms);
            double[] high = run(reach, uniforms);
            if (IntStream.range(0, size).allMatch(k -> Math.abs(low[k] - high[k]) < TOLERANCE)) {
                return low;
            }
        }
        throw new NotConvergedException(
                "The latent scores for copy reference, kept counts or a period cut short did not converge in "
                        + Numbers.grouped(MOST_SWEEPS)
                        + " sweeps, because visits are almost perfectly correlated. Try fewer visits or an omega rule.");
    }

    private double[] run(double corner, double[] uniforms) {
        double[] z = new double[size];
        Arrays.setAll(z, k -> Math.max(lower[k], Math.min(upper[k], corner)));
        for (int at = uniforms.length - 1; at >= 0; at--) {
            int k = at % size;
            double mean = Sums.dot(regression[k], z);
            z[k] = last != null && k == size - 1
                    ? last.quantile(mean, sd[k], uniforms[at])
                    : mean
                            + sd[k]
                                    * new TruncatedNormal((lower[k] - mean) / sd[k], (upper[k] - mean) / sd[k])
                                            .quantile(uniforms[at]);
        }
        return z;
    }
}
