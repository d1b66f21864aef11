package org.countwise.statistics.survival;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.statistics.math.Cholesky;

/**
 * The maximum of Cox's partial likelihood, with a baseline hazard for each stratum. With every event and the robust variance, it is the
 * proportional rates model of Lin, Wei, Yang and Ying (2000).
 *
 * <p>A column that the strata and the earlier columns determine keeps a coefficient of 0. A coefficient that has no finite maximum, such as
 * that of an arm without events, is followed until the likelihood stops rising. Neither disturbs a contrast that {@link #determines} accepts.
 */
public final class CoxModel {
    private static final int MOST_STEPS = 200;
    private static final double LONGEST_STEP = 2;

    /** The squared length of the last step in standard errors. */
    private static final double TOLERANCE = 1e-10;

    /** Below this gain a step is taken on trust, since rounding could hide it. */
    private static final double TRUSTED_GAIN = 1e-6;

    /** For each event, the information that is added to every column, so that the matrix stays positive definite. */
    private static final double RIDGE = 1e-13;

    /** For each event, the least information that a column must have of its own. */
    private static final double OWN_INFORMATION = 1e-10;

    /** A larger variance comes from the ridge, or from a coefficient that has run away. */
    private static final double UNBOUNDED = 1e4;

    private final double[] coefficients;
    private final Cholesky free;
    private final Cholesky whole;
    private final boolean[] fixed;
    private final double[] residuals;

    private CoxModel(double[] coefficients, PartialLikelihood maximum, boolean[] fixed, double events) {
        this.coefficients = coefficients;
        this.fixed = fixed;
        free = factor(maximum.information, fixed, events);
        whole = factor(maximum.information, new boolean[fixed.length], events);
        residuals = maximum.scoreResiduals();
    }

    /**
     * Empty when the search fails.
     *
     * @param x one row of {@code columns} values for each history, best of about unit spread
     * @param efron true for Efron's treatment of ties, and false for Breslow's
     */
    public static Optional<CoxModel> fit(
            List<History> histories, int[] strata, double[] x, int columns, boolean efron) {
        List<RiskSets> sets = RiskSets.byStratum(histories, strata, IntStream.range(0, histories.size()));
        Function<double[], PartialLikelihood> likelihood = at -> new PartialLikelihood(histories, sets, x, efron, at);
        double events =
                1.0 + histories.stream().mapToLong(own -> own.events().length).sum();
        double[] coefficients = new double[columns];
        PartialLikelihood current = likelihood.apply(coefficients);
        boolean[] fixed = redundant(current.information, columns, events);
        for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
            double[] step = solved(factor(current.information, fixed, events), fixed, current.gradient);
            double gain = Sums.dot(step, current.gradient);
            double floor =
                    gain < TRUSTED_GAIN ? -Double.MAX_VALUE : current.value() - 1e-13 * Math.abs(current.value());
            double length = Math.min(
                    1, LONGEST_STEP / Arrays.stream(step).map(Math::abs).max().orElseThrow());
            double[] from = coefficients.clone();
            do {
                if (!(length > 1e-12)) {
                    return Optional.empty();
                }
                for (int c = 0; c < columns; c++) {
                    coefficients[c] = from[c] + length * step[c];
                }
                current = likelihood.apply(coefficients);
                length /= 2;
            } while (!(current.value() >= floor && Double.isFinite(current.value())));
            if (gain < TOLERANCE) {
                return Optional.of(new CoxModel(coefficients, current, fixed, events));
            }
        }
        return Optional.empty();
    }

    /** Finds the columns that add nothing to the earlier ones, by Gaussian elimination. */
    private static boolean[] redundant(double[] information, int size, double events) {
        double[] left = information.clone();
        boolean[] redundant = new boolean[size];
        for (int k = 0; k < size; k++) {
            double own = left[k * size + k];
            redundant[k] = own <= OWN_INFORMATION * events;
            for (int row = k + 1; row < size && !redundant[k]; row++) {
                for (int column = k + 1; column <= row; column++) {
                    left[row * size + column] -= left[row * size + k] * left[column * size + k] / own;
                }
            }
        }
        return redundant;
    }

    /** Factors the information with each fixed column cut off from the others. */
    private static Cholesky factor(double[] information, boolean[] fixed, double events) {
        int size = fixed.length;
        double[] matrix = new double[size * size];
        Arrays.setAll(matrix, at -> fixed[at / size] || fixed[at % size] ? 0 : information[at]);
        IntStream.range(0, size).forEach(k -> matrix[k * size + k] += RIDGE * events);
        Cholesky factor = new Cholesky(size);
        factor.factorDamped(matrix, size);
        return factor;
    }

    private static double[] solved(Cholesky factor, boolean[] fixed, double[] vector) {
        double[] solved = new double[vector.length];
        Arrays.setAll(solved, c -> fixed[c] ? 0 : vector[c]);
        factor.solve(solved);
        return solved;
    }

    /** True when the data give this weighted sum of the coefficients one finite value. */
    public boolean determines(double[] weights) {
        double[] solved = weights.clone();
        whole.solve(solved);
        return Sums.dot(solved, weights) < UNBOUNDED;
    }

    public double estimate(double[] weights) {
        return Sums.dot(weights, coefficients);
    }

    /** The covariance of two weighted sums of the coefficients: the model's, or the sandwich by participant. */
    public double covariance(double[] weights, double[] others, boolean robust) {
        double[] first = solved(free, fixed, weights);
        if (!robust) {
            return Sums.dot(first, others);
        }
        double[] second = solved(free, fixed, others);
        double sum = 0;
        for (int row = 0; row < residuals.length; row += first.length) {
            double one = 0;
            double other = 0;
            for (int c = 0; c < first.length; c++) {
                one += residuals[row + c] * first[c];
                other += residuals[row + c] * second[c];
            }
            sum += one * other;
        }
        return sum;
    }
}
