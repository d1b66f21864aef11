package org.countwise.input.validate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.countwise.shared.math.Sums;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Trial;

/**
 * Refuses a covariate column that is a linear combination of the arms and the earlier columns, among the retained
 * counts.
 */
final class Collinearity {
    /** A column is redundant when less than this share of its variation is its own. */
    private static final double OWN_SHARE = 1e-9;

    private Collinearity() {}

    static void check(Trial trial, Design design, IntPredicate visits, String where, Problems problems) {
        int size = design.columns();
        double[] total = new double[size];
        double[] products = withinCells(trial, design, trial.visitsWhere(visits), total);
        RealMatrix matrix = new Array2DRowRealMatrix(Math.max(1, size), Math.max(1, size));
        for (int k = 0; k < size; k++) {
            double[] withEarlier = Arrays.copyOfRange(products, k * size, k * size + k);
            double[] b = k == 0
                    ? withEarlier
                    : new CholeskyDecomposition(matrix.getSubMatrix(0, k - 1, 0, k - 1), 0, 0)
                            .getSolver()
                            .solve(new ArrayRealVector(withEarlier))
                            .toArray();
            for (int l = 0; l <= k; l++) {
                matrix.setEntry(k, l, products[k * size + l]);
                matrix.setEntry(l, k, products[k * size + l]);
            }
            // b is the column's regression on those before it.
            if (products[k * size + k] - Sums.dot(b, withEarlier) <= OWN_SHARE * total[k]) {
                double sd = Math.sqrt(total[k]);
                List<String> others = IntStream.range(0, k)
                        .filter(l -> Math.abs(b[l]) * Math.sqrt(total[l]) > 1e-4 * sd)
                        .mapToObj(design.names()::get)
                        .toList();
                problems.add(
                        "covariates",
                        "The covariate " + Labels.quote(design.names().get(k))
                                + (others.isEmpty()
                                        ? " does not vary within any arm"
                                        : " is collinear with " + Labels.list(others))
                                + " among the retained counts" + where
                                + ", so their effects cannot be told apart. Leave one out.");
                return;
            }
        }
    }

    /**
     * Returns the cross-products about the means of each arm and visit, and puts each column's uncentred sum of
     * squares in {@code total}.
     */
    private static double[] withinCells(Trial trial, Design design, int[] visits, double[] total) {
        int size = design.columns();
        double[] x = design.standardised();
        double[] products = new double[size * size];
        double[][] sums = new double[trial.arms().size() * trial.visitCount()][size + 1];
        for (int i = 0; i < trial.size(); i++) {
            int weight = 0;
            for (int j : visits) {
                if (trial.retained(i, j)) {
                    weight++;
                    double[] cell = sums[trial.arm()[i] * trial.visitCount() + j];
                    cell[size]++;
                    for (int k = 0; k < size; k++) {
                        cell[k] += x[i * size + k];
                    }
                }
            }
            addProducts(products, size, x, i * size, weight);
        }
        Arrays.setAll(total, k -> products[k * size + k]);
        for (double[] cell : sums) {
            addProducts(products, size, cell, 0, cell[size] == 0 ? 0 : -1 / cell[size]);
        }
        return products;
    }

    private static void addProducts(double[] products, int size, double[] x, int offset, double weight) {
        for (int k = 0; k < size && weight != 0; k++) {
            for (int l = 0; l <= k; l++) {
                products[k * size + l] += weight * x[offset + k] * x[offset + l];
            }
        }
    }
}
