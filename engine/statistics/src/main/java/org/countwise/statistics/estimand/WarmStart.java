package org.countwise.statistics.estimand;

import java.util.Arrays;
import org.countwise.shared.trial.Subsets;
import org.countwise.statistics.math.Elementwise;

/**
 * Finds a point very near the top of a completed dataset's likelihood, for a fraction of the work. Most participants have nothing to impute, so
 * their part of the likelihood is the same in every dataset. A cubic series about the fit to the recorded counts stands in for that part.
 * The search on the true likelihood goes on from there, so the series decides no result.
 */
final class WarmStart {
    /** The series has the cube of this many terms. */
    private static final int MOST_PARAMETERS = 40;

    private static final double DIFFERENCE = 1e-4;

    /** The squared length of the last step in standard errors. The series itself errs by more than such a step leaves. */
    private static final double ROUGH_TOLERANCE = 0.1;

    private final MaximumLikelihood recorded;
    private final boolean[] incomplete;
    private final int size;

    // The series: the gradient, the information, and its derivative in each parameter. They are empty where the series
    // would not pay.
    private final double[] gradient;
    private final double[] information;
    private final double[][] informationSlopes;

    /** {@code recorded} is the fit to {@code data}, which hold the recorded counts. */
    WarmStart(VisitData data, MaximumLikelihood recorded) {
        this.recorded = recorded;
        incomplete = new boolean[data.trial.size()];
        int[] imputed = Subsets.where(incomplete.length, data.trial::needsImputing);
        Arrays.stream(imputed).forEach(i -> incomplete[i] = true);
        size = data.size <= MOST_PARAMETERS && 2 * imputed.length <= data.everybody.size() ? data.size : 0;
        Likelihood complete =
                new VisitLikelihood(data, data.rows(i -> size > 0 && !incomplete[i]), recorded.intercepts());
        complete.evaluate(recorded.parameters());
        gradient = Arrays.copyOf(complete.gradient(), size);
        information = Arrays.copyOf(complete.information(), size * size);
        informationSlopes = new double[size][size * size];
        for (int k = 0; k < size; k++) {
            double[] moved = recorded.parameters().clone();
            moved[k] += DIFFERENCE;
            complete.evaluate(moved);
            Arrays.setAll(informationSlopes[k], at -> (complete.information()[at] - information[at]) / DIFFERENCE);
        }
    }

    MaximumLikelihood near(VisitData completed) {
        if (size == 0) {
            return recorded;
        }
        Likelihood rest = new VisitLikelihood(completed, completed.rows(i -> incomplete[i]), recorded.intercepts());
        return MaximumLikelihood.find(completed, new WithSeries(rest), recorded.parameters(), ROUGH_TOLERANCE)
                .orElse(recorded);
    }

    /** The likelihood of those who have imputed counts, plus the series. */
    private final class WithSeries implements Likelihood {
        private final Likelihood rest;

        WithSeries(Likelihood rest) {
            this.rest = rest;
        }

        @Override
        public double evaluate(double[] parameters) {
            double value = rest.evaluate(parameters);
            double[] shift = new double[size];
            double[] change = new double[size * size];
            for (int k = 0; k < size; k++) {
                shift[k] = parameters[k] - recorded.parameters()[k];
                Elementwise.addMultiple(informationSlopes[k], shift[k], change, change.length);
            }
            double[] sum = rest.gradient();
            Elementwise.add(gradient, sum, size);
            Elementwise.add(information, rest.information(), change.length);
            Elementwise.add(change, rest.information(), change.length);
            for (int k = 0; k < size; k++) {
                value += gradient[k] * shift[k];
                for (int l = 0; l < size; l++) {
                    int at = Math.max(k, l) * size + Math.min(k, l);
                    sum[k] -= (information[at] + change[at] / 2) * shift[l];
                    value -= (information[at] / 2 + change[at] / 6) * shift[k] * shift[l];
                }
            }
            return value;
        }

        @Override
        public double[] gradient() {
            return rest.gradient();
        }

        @Override
        public double[] information() {
            return rest.information();
        }

        @Override
        public double[] intercepts() {
            return rest.intercepts();
        }
    }
}
