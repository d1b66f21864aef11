package org.countwise.statistics.mmrm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.countwise.statistics.math.Cholesky;
import org.jspecify.annotations.Nullable;

/** The restricted likelihood at one covariance Σ, with the generalised least-squares fit that goes with it. */
final class Likelihood {
    /** Σ counts as singular when the model and the earlier visits leave less than this share of a visit's variance. */
    private static final double SINGULAR = 1e-8;

    /**
     * One pattern at this Σ.
     *
     * @param a the matrix A
     * @param totals A with its totals, as {@link Design#withTotals} gives it
     */
    record Weighted(Pattern pattern, double[][] a, double[][] totals) {}

    final Design design;
    final double[][] sigma;
    final List<Weighted> patterns;
    /** The factor of Sum X'AX, which is Φ⁻¹. */
    final Cholesky precision;
    /** β = Φ Sum X'Ay. */
    final double[] beta;
    /** The sums of each pattern's residuals r = y − Xβ. */
    final List<Residuals> residuals;
    /** Sum AXΦX'A for each pattern. */
    final List<double[][]> leverages = new ArrayList<>();
    /** Minus twice the log likelihood, but for a constant: Sum log|Σ| − log|Φ| + Sum r'Ar. */
    final double deviance;
    /** G = Sum (A − Arr'A − AXΦX'A). The derivative of the deviance by parameter a is tr(GDₐ). */
    final double[][] gradient;

    /** The likelihood at this covariance, or null when it is singular or not a covariance. */
    static @Nullable Likelihood at(Design design, double[][] sigma) {
        if (Matrices.factorAbove(
                        sigma,
                        Arrays.stream(design.data.variance)
                                .map(v -> SINGULAR * v)
                                .toArray())
                == null) {
            return null;
        }
        List<Weighted> patterns = new ArrayList<>();
        double logDeterminants = 0;
        for (Pattern pattern : design.data.patterns) {
            int[] seen = pattern.visits();
            Cholesky factor = Matrices.factor(sigma, seen);
            if (factor == null) {
                return null;
            }
            logDeterminants += pattern.size() * Matrices.logDeterminant(factor, seen.length);
            double[][] inverse = Matrices.inverse(factor, seen.length);
            double[][] a = new double[sigma.length][sigma.length];
            for (int j = 0; j < seen.length; j++) {
                for (int k = 0; k < seen.length; k++) {
                    a[seen[j]][seen[k]] = inverse[j][k];
                }
            }
            patterns.add(new Weighted(pattern, a, Design.withTotals(a)));
        }
        Cholesky precision = Matrices.factorAbove(precision(design, patterns), new double[design.coefficients]);
        return precision == null ? null : new Likelihood(design, sigma, patterns, precision, logDeterminants);
    }

    private Likelihood(
            Design design, double[][] sigma, List<Weighted> patterns, Cholesky precision, double logDeterminants) {
        this.design = design;
        this.sigma = sigma;
        this.patterns = patterns;
        this.precision = precision;
        beta = new double[design.coefficients];
        for (Weighted each : patterns) {
            for (int c = 0; c < beta.length; c++) {
                beta[c] += Matrices.dot(each.pattern.uy()[design.predictor[c]], each.totals[design.visit[c]]);
            }
        }
        precision.solve(beta);
        residuals = sums(1, beta);
        double[][] phi = Matrices.inverse(precision, beta.length);
        gradient = new double[sigma.length][sigma.length];
        double squares = 0;
        for (int k = 0; k < patterns.size(); k++) {
            Weighted each = patterns.get(k);
            leverages.add(Matrices.sandwich(each.a, design.fittedCovariance(each.pattern, phi)));
            Matrices.add(gradient, each.pattern.size(), each.a);
            Matrices.add(gradient, -1, residuals.get(k).ee());
            Matrices.add(gradient, -1, leverages.get(k));
            squares += residuals.get(k).squares();
        }
        deviance = logDeterminants + Matrices.logDeterminant(precision, beta.length) + squares;
    }

    /** Each pattern's sums for e = share × y − Xv. */
    List<Residuals> sums(double share, double[] v) {
        double[][] b = design.byPredictorAndVisit(v);
        return patterns.stream()
                .map(each -> Residuals.of(each.pattern, each.a, share, b))
                .toList();
    }

    /** The lower triangle of Sum X'AX. */
    private static double[][] precision(Design design, List<Weighted> patterns) {
        double[][] sum = new double[design.coefficients][design.coefficients];
        for (Weighted each : patterns) {
            for (int c = 0; c < sum.length; c++) {
                double[] a = each.totals[design.visit[c]];
                double[] uu = each.pattern.uu()[design.predictor[c]];
                for (int d = 0; d <= c; d++) {
                    sum[c][d] += a[design.visit[d]] * uu[design.predictor[d]];
                }
            }
        }
        return sum;
    }
}
