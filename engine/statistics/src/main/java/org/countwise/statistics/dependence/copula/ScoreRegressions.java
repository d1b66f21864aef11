package org.countwise.statistics.dependence.copula;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.model.FittedCells;

/**
 * The Gaussian copula as a chain of regressions: given a participant's earlier retained scores, the next one is
 * normal with mean Σ b z and standard deviation s. It also carries derivatives in b and s back to R.
 */
final class ScoreRegressions {
    /** For each fitted cell, the number of the regression that its score follows. Many cells share one. */
    final int[] ofCell;

    /** For each regression, its coefficients b on the scores just before, oldest first. */
    final double[][] coefficients;

    final double[] sd;
    final double[] logSd;
    final double[][] coefficientGradient;
    final double[] sdGradient;

    /** For each regression, the visits that it involves. The last is the response. */
    private final List<int[]> visitsOf = new ArrayList<>();

    private final FittedCells cells;
    private final CorrelationStructure structure;
    private final Cholesky factor;
    private double[] matrix = {};

    ScoreRegressions(FittedCells cells, CorrelationStructure structure) {
        this.cells = cells;
        this.structure = structure;
        ofCell = new int[cells.size];
        Map<BitSet, Integer> known = new HashMap<>();
        for (int i = 0; i < cells.participants; i++) {
            for (int c = cells.start[i]; c < cells.start[i + 1]; c++) {
                ofCell[c] =
                        numberOf(structure.regression(Arrays.copyOfRange(cells.visit, cells.start[i], c + 1)), known);
            }
        }
        int size = visitsOf.size();
        coefficients = new double[size][];
        coefficientGradient = new double[size][];
        sd = new double[size];
        logSd = new double[size];
        sdGradient = new double[size];
        factor = new Cholesky(cells.visits);
        for (int r = 0; r < size; r++) {
            coefficients[r] = new double[visitsOf.get(r).length - 1];
            coefficientGradient[r] = new double[coefficients[r].length];
        }
    }

    private int numberOf(int[] regressed, Map<BitSet, Integer> known) {
        BitSet key = new BitSet();
        for (int j : regressed) {
            key.set(j);
        }
        if (known.putIfAbsent(key, visitsOf.size()) == null) {
            visitsOf.add(regressed);
        }
        return requireNonNull(known.get(key));
    }

    /** Whether no score depends on another. */
    boolean uncorrelated() {
        return Arrays.stream(coefficients).allMatch(b -> b.length == 0);
    }

    /** Moves to new parameters. Returns false when the correlation matrix is singular to working precision. */
    boolean update(double[] raw) {

        matrix = structure.matrix(structure.natural(cells.layout.dependencePart(raw)));
        for (int r = 0; r < sd.length; r++) {
            if (!factor.factor(matrix, cells.visits, visitsOf.get(r))) {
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

    /** Turns the derivatives in b and s that have been accumulated into derivatives in psi, adds them to {@code gradient}, and resets them. */
    void pullBack(double[] raw, double[] gradient) {
        int visits = cells.visits;
        double[] matrixGradient = new double[visits * visits];
        for (int r = 0; r < sd.length; r++) {
            int[] regressed = visitsOf.get(r);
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
        double[] rhoGradient = new double[structure.size()];
        structure.pullBack(cells.layout.dependencePart(raw), matrixGradient, rhoGradient);
        for (int k = 0; k < rhoGradient.length; k++) {
            gradient[cells.layout.firstDependence() + k] += rhoGradient[k];
        }
    }
}
