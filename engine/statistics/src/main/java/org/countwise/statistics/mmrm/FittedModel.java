package org.countwise.statistics.mmrm;

import java.util.Arrays;
import java.util.List;
import org.countwise.statistics.math.Cholesky;
import org.jspecify.annotations.Nullable;

/**
 * Inference on a combination l'β at the REML estimate. W = 2H⁻¹ is the covariance of the covariance parameters, where H is the
 * observed curvature of the deviance, and v = Φl.
 *
 * <p>Satterthwaite's df are 2(l'Φl)² / g'Wg, where gₐ = Sum v'X'ADₐAXv is the derivative of l'Φl.
 *
 * <p>Kenward and Roger (1997) add 2 tr(WK) to the variance, where K is the {@link Curvature#quadraticForm} of Xv. In their
 * notation K is v'(Q − PΦP)v, and their term R is zero because Σ is linear in its parameters, as it is in SAS. For a single
 * combination their df equal Satterthwaite's.
 */
final class FittedModel implements Mmrm.Fit {
    private final Likelihood at;
    private final Observations data;
    private final Cholesky hessian;
    private double @Nullable [][] inverseHessian;

    FittedModel(Likelihood at, Cholesky hessian) {
        this.at = at;
        this.data = at.design.data;
        this.hessian = hessian;
    }

    @Override
    public Mmrm.Combination combine(double[][] weights, Mmrm.Df method) {
        Mmrm.Failure failure = whyNotEstimable(weights);
        if (failure != null) {
            return failure;
        }
        // The baseline and covariates are centred, so a least-squares mean needs no coefficient but its own.
        double[] l = new double[at.beta.length];
        double estimate = 0;
        for (int c = 0; c < l.length && at.design.predictor[c] < data.groups; c++) {
            int group = at.design.predictor[c];
            int visit = at.design.visit[c];
            l[c] = weights[group][data.position[visit]];
            estimate += l[c] * (data.cellMean[group][visit] + at.beta[c]);
        }
        double[] v = l.clone();
        at.precision.solve(v);
        double variance = Matrices.dot(l, v);
        List<Residuals> sums = at.sums(0, v);
        double df = satterthwaite(variance, sums);
        if (method == Mmrm.Df.KENWARD_ROGER) {
            variance += kenwardRoger(sums);
        }
        variance *= data.unit * data.unit;
        return variance >= Double.MIN_NORMAL && df > 0 && Double.isFinite(variance + df)
                ? new Mmrm.Estimate(estimate * data.unit, variance, df)
                : new Mmrm.Failure("its variance is not a positive, finite number");
    }

    private Mmrm.@Nullable Failure whyNotEstimable(double[][] weights) {
        if (weights.length != data.groups || Arrays.stream(weights).anyMatch(row -> row.length != data.plannedVisits)) {
            throw new IllegalArgumentException("There must be a weight for each group and visit.");
        }
        for (int position = 0; position < data.plannedVisits; position++) {
            int visit = Arrays.binarySearch(data.position, position);
            for (int group = 0; group < data.groups; group++) {
                if (weights[group][position] != 0 && (visit < 0 || data.attended[group][visit] == 0)) {
                    return new Mmrm.Failure(
                            "a group that it needs has no response at " + Observations.nameOfPosition(position));
                }
            }
        }
        return null;
    }

    private double satterthwaite(double variance, List<Residuals> sums) {
        double[] g = new double[VisitPairs.count(data.visits)];
        for (Residuals each : sums) {
            Matrices.add(g, 1 / variance, VisitPairs.traces(each.ee()));
        }
        hessian.forward(g, g.length);
        return 1 / Matrices.dot(g, g);
    }

    private double kenwardRoger(List<Residuals> sums) {
        double[][] form = Curvature.quadraticForm(at, sums);
        Matrices.mirror(form);
        return 4 * Matrices.traceOfProduct(inverseHessian(), form);
    }

    /** H⁻¹, which is costly with many visits and which only Kenward and Roger need. */
    private synchronized double[][] inverseHessian() {
        if (inverseHessian == null) {
            inverseHessian = Matrices.inverse(hessian, VisitPairs.count(data.visits));
        }
        return inverseHessian;
    }
}
