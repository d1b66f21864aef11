package org.countwise.statistics.mmrm;

import java.util.Arrays;
import java.util.List;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.mmrm.Likelihood.Weighted;
import org.jspecify.annotations.Nullable;

/**
 * The second derivatives of the deviance by the covariance parameters. With Pₐ = Sum X'ADₐAX, their expectation is
 *
 * <pre>E = Sum tr((A − 2AXΦX'A) Dₐ A D_b) + tr(Φ Pₐ Φ P_b),</pre>
 *
 * and their observed value is 2K − E, where K is the {@link #quadraticForm} of the residuals. Only lower triangles are filled.
 */
final class Curvature {
    /** The deviance counts as flat where it curves by less than this share of what it would with everything else known. */
    private static final double FLAT = 1e-11;

    private final Likelihood at;
    private final double[][] expected;
    private final double[] floor;

    Curvature(Likelihood at) {
        this.at = at;
        int pairs = VisitPairs.count(at.sigma.length);
        expected = new double[pairs][pairs];
        floor = new double[pairs];
        for (int p = 0; p < at.patterns.size(); p++) {
            Weighted each = at.patterns.get(p);
            double[][] a = each.a();
            int size = each.pattern().size();
            double[][] m = new double[a.length][a.length];
            Matrices.add(m, size, a);
            Matrices.add(m, -2, at.leverages.get(p));
            VisitPairs.addTraces(expected, m, a, each.pattern().visits());
            for (int j = 0; j < a.length; j++) {
                for (int k = 0; k <= j; k++) {
                    floor[VisitPairs.index(j, k)] += FLAT * size * 2 * (a[j][j] * a[k][k] + a[j][k] * a[j][k]);
                }
            }
        }
        if (at.design.data.complete()) {
            addCoefficientTermOfCompleteData();
        } else {
            addCoefficientTerm();
        }
    }

    /** The factor of the expected curvature, or null when the data do not determine every parameter. */
    @Nullable
    Cholesky expected() {
        return Matrices.factorAbove(expected, floor);
    }

    /** The factor of the observed curvature, or null unless the deviance curves upward in every direction. */
    @Nullable
    Cholesky observed() {
        double[][] observed = quadraticForm(at, at.residuals);
        for (int a = 0; a < observed.length; a++) {
            for (int b = 0; b <= a; b++) {
                observed[a][b] = 2 * observed[a][b] - expected[a][b];
            }
        }
        return Matrices.factorAbove(observed, floor);
    }

    /** K = Sum e'A Dₐ A D_b Ae − wₐ'Φ w_b, where wₐ = Sum X'ADₐAe. */
    static double[][] quadraticForm(Likelihood at, List<Residuals> sums) {
        Design design = at.design;
        int pairs = VisitPairs.count(at.sigma.length);
        double[][] form = new double[pairs][pairs];
        double[][] w = new double[pairs][design.coefficients];
        for (int p = 0; p < sums.size(); p++) {
            Weighted each = at.patterns.get(p);
            VisitPairs.addTraces(
                    form, sums.get(p).ee(), each.a(), each.pattern().visits());
            for (int c = 0; c < design.coefficients; c++) {
                double[] a = each.totals()[design.visit[c]];
                double[] ue = sums.get(p).ue()[design.predictor[c]];
                for (int j : each.pattern().visits()) {
                    for (int k = 0; k <= j; k++) {
                        w[VisitPairs.index(j, k)][c] += a[j] * ue[k] + a[k] * ue[j];
                    }
                }
            }
        }
        for (double[] each : w) {
            at.precision.forward(each, each.length);
        }
        VisitPairs.addProducts(form, -1, w);
        return form;
    }

    /** Adds tr(Φ Pₐ Φ P_b). With Φ⁻¹ = LL', it is the sum of the products of the entries of L⁻¹PₐL'⁻¹ and L⁻¹P_bL'⁻¹. */
    private void addCoefficientTerm() {
        double[][] whitened = new double[expected.length][];
        for (int j = 0; j < at.sigma.length; j++) {
            for (int k = 0; k <= j; k++) {
                whitened[VisitPairs.index(j, k)] = whiten(precisionSlope(j, k));
            }
        }
        VisitPairs.addProducts(expected, 1, whitened);
    }

    /** Pₐ for a = (j, k). */
    private double[][] precisionSlope(int j, int k) {
        int[] visit = at.design.visit;
        int[] predictor = at.design.predictor;
        double[][] slope = new double[visit.length][visit.length];
        for (Weighted each : at.patterns) {
            double[] first = each.totals()[j];
            double[] second = each.totals()[k];
            if (first[j] == 0 || second[k] == 0) {
                continue;
            }
            for (int c = 0; c < slope.length; c++) {
                double[] uu = each.pattern().uu()[predictor[c]];
                for (int d = 0; d <= c; d++) {
                    slope[c][d] += (first[visit[c]] * second[visit[d]] + second[visit[c]] * first[visit[d]])
                            * uu[predictor[d]];
                }
            }
        }
        Matrices.mirror(slope);
        return slope;
    }

    /** The lower triangle of L⁻¹PL'⁻¹. An entry off the diagonal stands for two, so it is multiplied by √2. */
    private double[] whiten(double[][] slope) {
        for (double[] row : slope) {
            at.precision.forward(row, row.length);
        }
        double[] triangle = new double[slope.length * (slope.length + 1) / 2];
        double[] column = new double[slope.length];
        int next = 0;
        for (int c = 0; c < slope.length; c++) {
            for (int d = 0; d <= c; d++) {
                column[d] = slope[d][c];
            }
            at.precision.forward(column, c + 1);
            for (int d = 0; d <= c; d++) {
                triangle[next++] = d == c ? column[d] : Math.sqrt(2) * column[d];
            }
        }
        return triangle;
    }

    /**
     * Adds the same term when nobody lacks a visit. With g coefficients at each visit, h common ones and s = A1, it is
     * g tr(A Dₐ A D_b) + h (s'Dₐs)(s'D_b s) / (1'A1)².
     */
    private void addCoefficientTermOfCompleteData() {
        Weighted all = at.patterns.get(0);
        int visits = at.sigma.length;
        double[][] m = new double[visits][visits];
        Matrices.add(m, at.design.coefficientsAt(0), all.a());
        VisitPairs.addTraces(expected, m, all.a(), all.pattern().visits());
        double[] s = all.totals()[visits];
        double[][] outer = new double[visits][visits];
        for (int j = 0; j < visits; j++) {
            Matrices.add(outer[j], s[j] / s[visits], s);
        }
        double[][] slopes = Arrays.stream(VisitPairs.traces(outer))
                .mapToObj(x -> new double[] {x})
                .toArray(double[][]::new);
        VisitPairs.addProducts(expected, at.design.coefficientsAt(visits), slopes);
    }
}
