package org.countwise.statistics.sampler;

import java.util.Arrays;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.model.CorrelationStructure;

/**
 * The Gaussian copula as a chain of regressions: given a participant's earlier retained scores, the next one is
 * normal with mean Σ b z and standard deviation s. It also carries derivatives in b and s back to R.
 */
final class Regressions {
    /** By regression: its coefficients b on the scores just before, oldest first. */
    final double[][] coefficients;

    final double[] sd;
    final double[] logSd;
    final double[][] coefficientGradient;
    final double[] sdGradient;

    private final RetainedCells cells;
    private final Cholesky factor;
    private double[] matrix = {};

    Regressions(RetainedCells cells) {
        this.cells = cells;
        int size = cells.regressionVisits.size();
        coefficients = new double[size][];
        coefficientGradient = new double[size][];
        sd = new double[size];
        logSd = new double[size];
        sdGradient = new double[size];
        factor = new Cholesky(cells.visits);
        for (int r = 0; r < size; r++) {
            coefficients[r] = new double[cells.regressionVisits.get(r).length - 1];
            coefficientGradient[r] = new double[coefficients[r].length];
        }
    }

    /** False when the correlation matrix is singular to working precision. */
    boolean update(double[] raw) {
        CorrelationStructure structure = cells.layout.correlation();
        matrix = structure.matrix(structure.natural(cells.layout.rho(raw)));
        for (int r = 0; r < sd.length; r++) {
            if (!factor.factor(matrix, cells.visits, cells.regressionVisits.get(r))) {
                return false;
            }
            double[] b = coefficients[r];
            for (int k = 0; k < b.length; k++) {
                b[k] = factor.get(b.length, k);
            }
            factor.backward(b, b.length);
            sd[r] = factor.get(b.length, b.length);
            logSd[r] = Math.log(sd[r]);
        }
        return true;
    }

    /** The conditional mean of the score at index {@code at}, which follows regression {@code r}. */
    double mean(int r, double[] scores, int at) {
        double[] b = coefficients[r];
        double mean = 0;
        for (int k = 0; k < b.length; k++) {
            mean += b[k] * scores[at - b.length + k];
        }
        return mean;
    }

    /** Adds what has gathered in the two gradient arrays to the gradient in the coordinates, and clears them. */
    void pullBack(double[] raw, double[] gradient) {
        int visits = cells.visits;
        double[] matrixGradient = new double[visits * visits];
        for (int r = 0; r < sd.length; r++) {
            int[] regressed = cells.regressionVisits.get(r);
            double[] b = coefficients[r];
            double[] u = coefficientGradient[r];
            factor.factor(matrix, visits, regressed);
            factor.forward(u, b.length);
            factor.backward(u, b.length);
            double variance = sdGradient[r] / (2 * sd[r]);
            for (int k = 0; k < b.length; k++) {
                matrixGradient[regressed[b.length] * visits + regressed[k]] += u[k] - 2 * variance * b[k];
                for (int l = 0; l < k; l++) {
                    matrixGradient[regressed[k] * visits + regressed[l]] +=
                            2 * variance * b[k] * b[l] - u[k] * b[l] - u[l] * b[k];
                }
            }
            Arrays.fill(u, 0);
            sdGradient[r] = 0;
        }
        double[] rhoGradient = new double[cells.layout.correlation().size()];
        cells.layout.correlation().pullBack(cells.layout.rho(raw), matrixGradient, rhoGradient);
        for (int k = 0; k < rhoGradient.length; k++) {
            gradient[cells.layout.firstRho() + k] += rhoGradient[k];
        }
    }
}
