package org.countwise.statistics.estimand;

import java.util.Optional;
import java.util.stream.IntStream;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.trial.Subsets;

/** {@code rate-ratio} and {@code rate-difference}: negative binomial regression of Y with offset log E, as {@code MASS::glm.nb}. */
final class RateRegression implements Estimator {
    /** The analysed participants' terms and totals. */
    private record Problem(ModelMatrix terms, ResponseFamily.NegativeBinomialCounts family) {}

    @Override
    public Fitted fit(Estimand estimand, GroupCounts data) {
        return problem(estimand, data)
                .map(problem -> fit(estimand, data, problem.terms, problem.family))
                .orElseGet(() -> Fitted.none("a participant's total passes two billion"));
    }

    private static Fitted fit(
            Estimand estimand, GroupCounts data, ModelMatrix terms, ResponseFamily.NegativeBinomialCounts family) {
        double[] counts = family.counts();
        // The sandwich's bread is the expected information.
        boolean observed = data.analysis.information() == AnalysisSpec.Information.OBSERVED
                && estimand.covariance() != Estimand.Covariance.SANDWICH;
        return RegressionEstimates.of(
                data,
                terms,
                estimand,
                () -> data.starts
                        .regression(estimand)
                        .map(near -> Regression.maximumLikelihood(terms, family, observed, near))
                        .orElseGet(() -> Regression.maximumLikelihood(terms, family, observed)),
                arm -> IntStream.range(0, counts.length).anyMatch(k -> terms.arm()[k] == arm && counts[k] > 0)
                        ? null
                        : data.arm(arm) + " has no events");
    }

    /** The fit, if others can start from it. */
    static Optional<Regression> wellDetermined(Estimand estimand, GroupCounts data) {
        return problem(estimand, data)
                .filter(problem -> problem.terms.residualDf() > 0)
                .flatMap(problem -> Regression.maximumLikelihood(problem.terms, problem.family, false))
                .filter(Regression::wellDetermined);
    }

    private static Optional<Problem> problem(Estimand estimand, GroupCounts data) {
        GroupCounts.Totals totals = data.totals(estimand);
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
