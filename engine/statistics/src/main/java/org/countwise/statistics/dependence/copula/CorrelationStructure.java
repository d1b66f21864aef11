package org.countwise.statistics.dependence.copula;

import java.util.Arrays;
import org.countwise.shared.plan.Correlation;
import org.countwise.statistics.dependence.DependenceParameters;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.RandomStream;

/** A family of latent correlation matrices R(psi) over the visits. Matrices are flat and row-major. */
public interface CorrelationStructure extends DependenceParameters {
    static CorrelationStructure of(Correlation kind, int visits) {
        return switch (visits == 1 ? Correlation.INDEPENDENT : kind) {
            case AR1 -> new Autoregressive(visits);
            case EXCHANGEABLE -> new Exchangeable(visits);
            case UNSTRUCTURED -> new Unstructured(visits);
            case INDEPENDENT -> new Independent(visits);
            case AR1_EXCHANGEABLE -> new AutoregressiveExchangeable(visits);
        };
    }

    /** The same family, on coordinates in which its prior has no heavy tails. */
    default CorrelationStructure lightTailed() {
        return this;
    }

    int visits();

    /** R at psi, which is on the natural scale. */
    double[] matrix(double[] natural);

    /** True when psi gives a positive definite R. */
    default boolean allows(double[] natural) {
        return new Cholesky(visits()).factor(matrix(natural), visits());
    }

    /** The prior is uniform over the values that are allowed, so this draws from the cube (−1, 1) until it finds one. */
    @Override
    default double[] drawFromPrior(RandomStream random) {
        double[] psi = new double[size()];
        do {
            Arrays.setAll(psi, k -> 2 * random.uniform() - 1);
        } while (!allows(psi));
        return psi;
    }

    /** Applies the chain rule: given a function's gradient in the lower triangle of R, it adds its gradient in {@code raw} to {@code gradient}. */
    void pullBack(double[] raw, double[] matrixGradient, double[] gradient);

    /**
     * Simplifies the regression of the last of these visits' scores on the earlier ones. It returns the fewest and earliest visits whose
     * correlations equal those of the trailing visits that matter. Counts that get the same answer share one regression.
     */
    int[] regression(int[] visits);
}
