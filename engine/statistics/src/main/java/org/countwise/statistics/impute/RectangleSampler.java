package org.countwise.statistics.impute;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.math.Cholesky;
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
public final class RectangleSampler {
    private static final double TOLERANCE = 1e-6;
    private static final int FIRST_SWEEPS = 4;
    private static final int MOST_SWEEPS = 1 << 17;

    /** The law of a score that has a likelihood in place of two limits. */
    @FunctionalInterface
    public interface Weighted {
        /** Given its normal law's mean and SD. It must rise with the mean and with {@code u}. */
        double quantile(double mean, double sd, double u);
    }

    private final @Nullable Weighted last;
    private final int size;
    private final double[] lower;
    private final double[] upper;
    /** Row k: the regression of score k on the others. */
    private final double[][] regression;

    private final double[] sd;

    public RectangleSampler(Cholesky correlation, double[] lower, double[] upper) {
        this(correlation, lower, upper, null);
    }

    /** With {@code last}, the last score follows that, within its limits. */
    public RectangleSampler(Cholesky correlation, double[] lower, double[] upper, @Nullable Weighted last) {
        this.last = last;
        size = lower.length;
        this.lower = lower;
        this.upper = upper;
        regression = new double[size][];
        sd = new double[size];
        for (int k = 0; k < size; k++) {
            double[] precision = correlation.inverseRow(k);
            regression[k] = precision;
            double own = precision[k];
            sd[k] = 1 / Math.sqrt(own);
            for (int l = 0; l < size; l++) {
                precision[l] = l == k ? 0 : -precision[l] / own;
            }
        }
    }

    public double[] draw(RandomStream random) {
        double reach = 10;
        for (int k = 0; k < size; k++) {
            reach = Math.max(reach, 10 + 2 * Math.abs(Double.isFinite(upper[k]) ? upper[k] : 0));
        }
        // Sweep s of these is the s-th before the end, so going further back keeps the later sweeps as they were.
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
                                    * TruncatedNormal.quantile(
                                            (lower[k] - mean) / sd[k], (upper[k] - mean) / sd[k], uniforms[at]);
        }
        return z;
    }
}
