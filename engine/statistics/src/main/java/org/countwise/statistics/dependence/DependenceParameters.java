package org.countwise.statistics.dependence;

import java.util.List;
import org.countwise.statistics.math.RandomStream;

/**
 * The parameters psi of a dependence, with their prior. A sampler moves in unconstrained coordinates, called {@code raw}
 * here and psi_raw in the paper. The defaults describe a dependence that has no parameters.
 */
public interface DependenceParameters {
    DependenceParameters NONE = new DependenceParameters() {};

    default int size() {
        return 0;
    }

    /** Their names in {@code posterior.csv}, given the visits' labels. */
    default List<String> names(List<String> visits) {
        return List.of();
    }

    /** Transforms the unconstrained coordinates to the natural scale. */
    default double[] natural(double[] raw) {
        return raw;
    }

    /** Returns the log prior density of the unconstrained coordinates, up to a constant, and adds its gradient to {@code gradient}. */
    default double logPrior(double[] raw, double[] gradient) {
        return 0;
    }

    /** A draw from the prior on the natural scale, for simulation-based calibration. */
    default double[] drawFromPrior(RandomStream random) {
        return new double[0];
    }
}
