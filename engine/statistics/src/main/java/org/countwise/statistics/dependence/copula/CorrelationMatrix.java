package org.countwise.statistics.dependence.copula;

import java.util.stream.IntStream;
import org.countwise.statistics.math.Cholesky;

/** The latent correlation matrix R at one value of psi, flat and row-major. */
record CorrelationMatrix(double[] entries, int visits) {

    static CorrelationMatrix of(CorrelationStructure structure, double[] psi) {
        return new CorrelationMatrix(structure.matrix(psi), structure.visits());
    }

    /** The Cholesky factor of these rows and columns of R, in this order. */
    Cholesky factor(int[] chosen) {
        Cholesky factor = new Cholesky(chosen.length);
        if (!factor.factor(entries, visits, chosen)) {
            throw new IllegalArgumentException("a draw's correlation matrix is not positive definite");
        }
        return factor;
    }

    /** The Cholesky factor of the first so many rows and columns. */
    Cholesky leadingFactor(int size) {
        return factor(IntStream.range(0, size).toArray());
    }
}
