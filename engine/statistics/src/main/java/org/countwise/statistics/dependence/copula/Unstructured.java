package org.countwise.statistics.dependence.copula;

import java.util.ArrayList;
import java.util.List;
import org.countwise.shared.math.Sums;

/**
 * Any correlation matrix, with a uniform prior. Row j of its Cholesky factor is (x, 1) / √(1 + |x|²) for j free
 * coordinates x, under which the uniform density is the product over rows of (1 + |x|²)^(−(J + 1) / 2).
 */
record Unstructured(int visits) implements CorrelationStructure {
    @Override
    public int size() {
        return start(visits);
    }

    private static int start(int row) {
        return row * (row - 1) / 2;
    }

    @Override
    public List<String> names(List<String> labels) {
        List<String> names = new ArrayList<>();
        for (int j = 0; j < visits; j++) {
            for (int k = j + 1; k < visits; k++) {
                names.add("rho[" + labels.get(j) + "|" + labels.get(k) + "]");
            }
        }
        return names;
    }

    private double[][] factor(double[] raw) {
        double[][] rows = new double[visits][visits];
        for (int j = 0; j < visits; j++) {
            System.arraycopy(raw, start(j), rows[j], 0, j);
            rows[j][j] = 1;
            double length = Math.sqrt(Sums.dot(rows[j], rows[j]));
            for (int k = 0; k <= j; k++) {
                rows[j][k] /= length;
            }
        }
        return rows;
    }

    @Override
    public double[] natural(double[] raw) {
        double[][] rows = factor(raw);
        double[] natural = new double[size()];
        int at = 0;
        for (int j = 0; j < visits; j++) {
            for (int k = j + 1; k < visits; k++) {
                natural[at++] = Sums.dot(rows[j], rows[k]);
            }
        }
        return natural;
    }

    @Override
    public double[] matrix(double[] natural) {
        double[] matrix = new double[visits * visits];
        int at = 0;
        for (int j = 0; j < visits; j++) {
            matrix[j * visits + j] = 1;
            for (int k = j + 1; k < visits; k++) {
                matrix[j * visits + k] = natural[at];
                matrix[k * visits + j] = natural[at++];
            }
        }
        return matrix;
    }

    @Override
    public double logPrior(double[] raw, double[] gradient) {
        double sum = 0;
        for (int j = 1; j < visits; j++) {
            double squares = 1;
            for (int at = start(j); at < start(j + 1); at++) {
                squares += raw[at] * raw[at];
            }
            for (int at = start(j); at < start(j + 1); at++) {
                gradient[at] -= (visits + 1) * raw[at] / squares;
            }
            sum -= 0.5 * (visits + 1) * Math.log(squares);
        }
        return sum;
    }

    @Override
    public void pullBack(double[] raw, double[] matrixGradient, double[] gradient) {
        double[][] rows = factor(raw);
        for (int j = 1; j < visits; j++) {
            double[] rowGradient = new double[visits];
            for (int k = 0; k < visits; k++) {
                double weight = k == j ? 0 : matrixGradient[Math.max(j, k) * visits + Math.min(j, k)];
                for (int l = 0; l <= j; l++) {
                    rowGradient[l] += weight * rows[k][l];
                }
            }
            double along = Sums.dot(rowGradient, rows[j]);
            for (int l = 0; l < j; l++) {
                gradient[start(j) + l] += rows[j][j] * (rowGradient[l] - along * rows[j][l]);
            }
        }
    }

    @Override
    public int[] regression(int[] retained) {
        return retained;
    }

    @Override
    public CorrelationStructure lightTailed() {
        return new SinhCoordinates(this);
    }
}
