package org.countwise.statistics.estimand;

import java.util.Optional;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.trial.Subsets;

/** {@code rate-ratio} and {@code rate-difference}: negative binomial regression of Y with offset log E, as {@code MASS::glm.nb}. */
record RateRegression(Estimand estimand, int[] visits, boolean observedInformation) implements Estimator {
    /** The analysed participants' terms and totals. */
    private record Problem(ModelMatrix terms, ResponseFamily.NegativeBinomialCounts family) {}

    @Override
    public Fitted fit(GroupCounts data) {
        return problem(data)
                .map(problem -> fit(data, problem.terms, problem.family))
                .orElseGet(() -> Fitted.none("a participant's total passes two billion"));
    }

    private Fitted fit(GroupCounts data, ModelMatrix terms, ResponseFamily.NegativeBinomialCounts family) {
        double[] counts = family.counts();
        // The sandwich's bread is the expected information.
        boolean observed = observedInformation && estimand.covariance() != Estimand.Covariance.SANDWICH;
        return RegressionEstimates.of(
                data,
                terms,
                estimand,
                () -> data.starts
                        .regression(this)
                        .map(near -> Regression.maximumLikelihood(terms, family, observed, near))
                        .orElseGet(() -> Regression.maximumLikelihood(terms, family, observed)),
                arm -> IntStream.range(0, counts.length).anyMatch(k -> terms.arm()[k] == arm && counts[k] > 0)
                        ? null
                        : data.arm(arm) + " has no events");
    }

    /** The fit, if others can start from it. */
    Optional<Regression> wellDetermined(GroupCounts data) {
        return problem(data)
                .filter(problem -> problem.terms.residualDf() > 0)
                .flatMap(problem -> Regression.maximumLikelihood(problem.terms, problem.family, false))
                .filter(Regression::wellDetermined);
    }

    private Optional<Problem> problem(GroupCounts data) {
        GroupCounts.Totals totals = data.totals(visits);
        int[] analysed = totals.withCounts();
        double[] counts = Subsets.of(totals.count(), analysed);
        for (double total : counts) {
            if (total > Integer.MAX_VALUE) {
                return Optional.empty();
            }
        }
        return Optional.of(new Problem(
                data.terms(analysed, data.design),
                new ResponseFamily.NegativeBinomialCounts(counts, Subsets.of(totals.exposure(), analysed))));
    }
}
