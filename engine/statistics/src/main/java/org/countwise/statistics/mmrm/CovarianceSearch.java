package org.countwise.statistics.mmrm;

import org.countwise.statistics.math.Cholesky;

/**
 * Finds the covariance that maximises the restricted likelihood. Cheap EM steps come near it, and Newton's method finishes.
 * A fit is returned only where the gradient vanishes and the deviance curves upward in every direction.
 * With very few participants at a visit there can be several such points, and the search returns the one that it reaches.
 */
final class CovarianceSearch {
    /** The search ends when g'H⁻¹g is below this. The parameters are then within 1e-7 standard errors of the maximum. */
    private static final double CONVERGED = 1e-14;
    /** Below this g'H⁻¹g, rounding can hide the fall in the deviance, and Newton's step is safe without checking it. */
    private static final double NEAR = 1e-4;

    private static final int MOST_HALVINGS = 30;
    private static final String SINGULAR =
            "the covariance of the visits is singular, or the data are too few to estimate it";

    private CovarianceSearch() {}

    static FittedModel fit(Design design) throws NoFitException {
        Likelihood at = approach(design);
        for (int steps = 0; steps < design.data.workload.newtonSteps(); steps++) {
            Curvature curvature = new Curvature(at);
            Cholesky observed = curvature.observed();
            // Far from the maximum the observed curvature may not be positive, and Fisher's scoring takes over.
            Cholesky hessian = observed != null ? observed : curvature.expected();
            if (hessian == null) {
                throw new NoFitException(SINGULAR);
            }
            double[] gradient = VisitPairs.traces(at.gradient);
            double[] step = gradient.clone();
            hessian.solve(step);
            double decrement = Matrices.dot(gradient, step);
            if (observed != null && decrement < CONVERGED) {
                return new FittedModel(at, observed);
            }
            at = descend(at, VisitPairs.change(step, at.sigma.length), observed != null && decrement < NEAR);
        }
        throw new NoFitException("the search for the covariance of the visits did not converge");
    }

    /**
     * Takes EM steps Σ − ΣGΣ / n from independent visits. With complete data, n less the coefficients at each visit gives the
     * maximum in one step when there are no common covariates, and in a few otherwise.
     */
    private static Likelihood approach(Design design) throws NoFitException {
        Observations data = design.data;
        double[][] start = new double[data.visits][data.visits];
        for (int j = 0; j < data.visits; j++) {
            start[j][j] = data.variance[j];
        }
        double divisor = data.size - (data.complete() ? design.coefficientsAt(0) : 0);
        Likelihood at = Likelihood.at(design, start);
        for (int steps = 0; at != null && steps < data.workload.emSteps(); steps++) {
            double[][] change = Matrices.sandwich(at.sigma, at.gradient);
            if (Matrices.traceOfProduct(change, at.gradient) / divisor < CONVERGED / 100) {
                break;
            }
            at = Likelihood.at(design, Matrices.plus(at.sigma, -1 / divisor, change));
        }
        if (at == null) {
            throw new NoFitException(SINGULAR);
        }
        return at;
    }

    /** Halves the step until it gives a covariance with a lower deviance. */
    private static Likelihood descend(Likelihood from, double[][] change, boolean near) throws NoFitException {
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            Likelihood next =
                    Likelihood.at(from.design, Matrices.plus(from.sigma, -Math.scalb(1.0, -halvings), change));
            if (next != null && (near || next.deviance < from.deviance)) {
                return next;
            }
        }
        throw new NoFitException(SINGULAR);
    }
}
