package org.countwise.statistics.estimand;

import java.util.Optional;
import org.countwise.shared.math.Sums;
import org.countwise.statistics.math.Cholesky;

/**
 * The maximum likelihood fit, by Newton's method with step halving.
 *
 * @param information the Cholesky factor of the observed information
 */
record MaximumLikelihood(double[] parameters, Cholesky information, double[] intercepts) {
    private static final int MOST_STEPS = 300;
    /** The squared length of the last step in standard errors. After it, the error is about its square. */
    private static final double TOLERANCE = 1e-8;

    private static final double LONGEST_STEP = 2;
    private static final double NEGLIGIBLE_RIDGE = 1e-5;

    static Optional<MaximumLikelihood> find(VisitData data) {
        return find(
                data,
                new VisitLikelihood(data, data.everybody, new double[data.trial.size()]),
                data.start(),
                TOLERANCE);
    }

    /** From the fit of like data, which takes less than half as many steps. Should that fail, it starts afresh. */
    static Optional<MaximumLikelihood> find(VisitData data, MaximumLikelihood near) {
        return find(data, new VisitLikelihood(data, data.everybody, near.intercepts), near.parameters, TOLERANCE)
                .or(() -> find(data));
    }

    static Optional<MaximumLikelihood> find(VisitData data, Likelihood likelihood, double[] start, double tolerance) {
        Cholesky factor = new Cholesky(data.size);
        double[] x = start;
        double value = likelihood.evaluate(x);
        for (int iteration = 0; iteration < MOST_STEPS && Double.isFinite(value); iteration++) {
            boolean concave = turnConcave(data, likelihood, x);
            double ridge = factor.factorDamped(likelihood.information(), data.size);
            double[] step = likelihood.gradient().clone();
            factor.solve(step);
            double gain = Sums.dot(step, likelihood.gradient());
            if (Double.isNaN(ridge + gain)) {
                break;
            }
            if (gain < tolerance && concave && ridge < NEGLIGIBLE_RIDGE) {
                return Optional.of(new MaximumLikelihood(moved(x, step, 1), factor, likelihood.intercepts()));
            }
            double longest = 0;
            for (double change : step) {
                longest = Math.max(longest, Math.abs(change));
            }
            // Near the top, a gain can be smaller than the rounding error of the sum.
            double floor = value - 1e-13 * Math.abs(value);
            double[] from = x;
            double length = Math.min(1, LONGEST_STEP / longest);
            do {
                x = moved(from, step, length);
                value = likelihood.evaluate(x);
                length /= 2;
            } while (!(value >= floor) && length > 1e-14);
            if (!(value >= floor)) {
                break;
            }
        }
        return Optional.empty();
    }

    /**
     * The log likelihood is convex in a square root that is much too small or too large. There the sign of the
     * curvature is turned, so that the step goes uphill. Returns whether there was no need.
     */
    private static boolean turnConcave(VisitData data, Likelihood likelihood, double[] x) {
        boolean concave = true;
        for (int k = data.firstDispersion; k < data.size; k++) {
            int at = k * data.size + k;
            if (likelihood.information()[at] < -NEGLIGIBLE_RIDGE) {
                likelihood.information()[at] *= likelihood.gradient()[k] * x[k] > 0 ? -1 : -2;
                concave = false;
            }
        }
        return concave;
    }

    private static double[] moved(double[] x, double[] step, double length) {
        double[] moved = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            moved[k] = x[k] + length * step[k];
        }
        return moved;
    }
}
