package org.countwise.statistics.model;

import java.util.List;
import org.countwise.shared.plan.Correlation;

/**
 * A family of latent correlation matrices R(psi) over the schedule, with its prior on unconstrained coordinates.
 * Matrices are flat and row-major.
 */
public interface CorrelationStructure {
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

    int size();

    List<String> names(List<String> visits);

    /** The parameters psi on their natural scale. */
    double[] natural(double[] raw);

    double[] matrix(double[] natural);

    /** The log prior density of the unconstrained coordinates, up to a constant; its gradient is added. */
    double logPrior(double[] raw, double[] gradient);

    /** Adds the gradient in {@code raw} of a function whose gradient in R's lower triangle is given. */
    void pullBack(double[] raw, double[] matrixGradient, double[] gradient);

    /**
     * The smallest regression that gives the law of the last of {@code visits} given those before it: visits whose
     * correlations equal those of the last few of these. Equal answers let participants share the work.
     */
    int[] regression(int[] visits);
}
