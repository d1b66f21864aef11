package org.countwise.statistics.dependence.copula;

import org.countwise.statistics.math.Cholesky;

/**
 * The paper's rectangle B: the latent scores that some counts allow. A count y puts its score above Φ⁻¹(F(y − 1)) and at most at Φ⁻¹(F(y)).
 *
 * @param factor the Cholesky factor of those scores' correlation matrix
 */
record Rectangle(Cholesky factor, double[] lower, double[] upper) {

    int size() {
        return lower.length;
    }
}
