package org.countwise.statistics.mmrm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The columns of the design matrix X, which is never stored. Coefficient c multiplies one predictor, at one visit or at all of
 * them. The columns are the means by group and visit, then the slopes by visit, then the covariates. As in R's {@code qr}, a
 * column is dropped when the earlier ones determine it.
 */
final class Design {
    /** R drops a column when what remains of it is under 1e-7 of its length. This is the square of that. */
    private static final double R_TOLERANCE = 1e-14;
    /** Sums of products cannot tell a smaller share of a centred column's sum of squares from rounding. */
    private static final double ROUNDING = 1e-11;

    final Observations data;
    final int coefficients;
    /** The predictor that each coefficient multiplies. */
    final int[] predictor;
    /** The visit at which each coefficient acts. For one that acts at all visits, this is the number of visits. */
    final int[] visit;

    private record Column(int predictor, int visit) {}

    Design(Observations data) throws NoFitException {
        this.data = data;
        List<Column> all = new ArrayList<>();
        for (int u = 0; u < data.byVisit; u++) {
            for (int j = 0; j < data.visits; j++) {
                all.add(new Column(u, j));
            }
        }
        for (int u = data.byVisit; u < data.predictors; u++) {
            all.add(new Column(u, data.visits));
        }
        List<Column> kept = independent(all);
        coefficients = kept.size();
        predictor = kept.stream().mapToInt(Column::predictor).toArray();
        visit = kept.stream().mapToInt(Column::visit).toArray();
        for (int j = 0; j < data.visits; j++) {
            if (responses(j) <= coefficientsAt(j)) {
                throw new NoFitException(
                        "too few participants have a response at " + data.name(j) + " to estimate its variance");
            }
        }
    }

    /** The number of coefficients that act at this visit alone. */
    int coefficientsAt(int j) {
        return (int) Arrays.stream(visit).filter(own -> own == j).count();
    }

    private int responses(int j) {
        return Arrays.stream(data.attended).mapToInt(row -> row[j]).sum();
    }

    /** Factors X'X by Cholesky's method, and passes over each column that adds nothing. */
    private List<Column> independent(List<Column> all) {
        double[][] products = products(all);
        List<Column> kept = new ArrayList<>();
        int[] index = new int[all.size()];
        double[][] lower = new double[all.size()][];
        for (int c = 0; c < all.size(); c++) {
            int rank = kept.size();
            double[] row = new double[all.size()];
            for (int k = 0; k < rank; k++) {
                row[k] = (products[c][index[k]] - Matrices.dot(row, lower[k])) / lower[k][k];
            }
            double remainder = products[c][c] - Matrices.dot(row, row);
            if (remainder > Math.max(ROUNDING * products[c][c], R_TOLERANCE * uncentredSquares(all.get(c)))) {
                row[rank] = Math.sqrt(remainder);
                lower[rank] = row;
                index[rank] = c;
                kept.add(all.get(c));
            }
        }
        return kept;
    }

    /** The lower triangle of X'X. */
    private double[][] products(List<Column> all) {
        double[][] products = new double[all.size()][all.size()];
        for (Pattern pattern : data.patterns) {
            double[][] identity = new double[data.visits][data.visits];
            for (int j : pattern.visits()) {
                identity[j][j] = 1;
            }
            double[][] shared = withTotals(identity);
            for (int c = 0; c < all.size(); c++) {
                Column first = all.get(c);
                for (int d = 0; d <= c; d++) {
                    Column second = all.get(d);
                    products[c][d] +=
                            shared[first.visit][second.visit] * pattern.uu()[first.predictor][second.predictor];
                }
            }
        }
        return products;
    }

    private double uncentredSquares(Column column) {
        int u = column.predictor;
        double centre = data.centre[u];
        double squares = 0;
        for (Pattern pattern : data.patterns) {
            int rows = column.visit == data.visits
                    ? pattern.visits().length
                    : Arrays.binarySearch(pattern.visits(), column.visit) >= 0 ? 1 : 0;
            double sum = Arrays.stream(pattern.uu()[u], 0, data.groups).sum();
            squares += rows * (pattern.uu()[u][u] + 2 * centre * sum + pattern.size() * centre * centre);
        }
        return squares;
    }

    /**
     * A symmetric matrix M by visit, with a last row and column of totals. Entry (c, d) of Sum X'MX is then its entry at the two
     * coefficients' visits, times Sum uu' at their predictors.
     */
    static double[][] withTotals(double[][] matrix) {
        int size = matrix.length;
        double[][] result = new double[size + 1][size + 1];
        for (int j = 0; j < size; j++) {
            for (int k = 0; k < size; k++) {
                result[j][k] = matrix[j][k];
                result[j][size] += matrix[j][k];
            }
            result[size][j] = result[j][size];
            result[size][size] += result[j][size];
        }
        return result;
    }

    /** The matrix B, predictor by visit, for which Xβ = B'u. */
    double[][] byPredictorAndVisit(double[] beta) {
        double[][] matrix = new double[data.predictors][data.visits];
        for (int c = 0; c < coefficients; c++) {
            if (visit[c] == data.visits) {
                Arrays.fill(matrix[predictor[c]], beta[c]);
            } else {
                matrix[predictor[c]][visit[c]] = beta[c];
            }
        }
        return matrix;
    }

    /** Sum XΦX' over one pattern. It is meaningful only at that pattern's visits. */
    double[][] fittedCovariance(Pattern pattern, double[][] phi) {
        int all = data.visits;
        double[][] parts = new double[all + 1][all + 1];
        for (int c = 0; c < coefficients; c++) {
            for (int d = 0; d < coefficients; d++) {
                parts[visit[c]][visit[d]] += phi[c][d] * pattern.uu()[predictor[c]][predictor[d]];
            }
        }
        double[][] sum = new double[all][all];
        for (int j = 0; j < all; j++) {
            for (int k = 0; k < all; k++) {
                sum[j][k] = parts[j][k] + parts[j][all] + parts[all][k] + parts[all][all];
            }
        }
        return sum;
    }
}
