package org.countwise.statistics.estimand;

import java.util.Optional;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;

/** Negative binomial regression of Y with the offset log E, as {@code MASS::glm.nb} fits it. */
final class RateRegression implements Estimator {

    @Override
    public Fitted fit(Estimand estimand, GroupCounts data) {
        // The sandwich's bread is the expected information.
        boolean observed = data.analysis.information() == AnalysisSpec.Information.OBSERVED
                && estimand.covariance() != Estimand.Covariance.SANDWICH;
        return EventTotals.of(estimand, data)
                .map(totals -> totals.estimates(
                        estimand,
                        data,
                        () -> data.starts
                                .regression(estimand)
                                .map(near ->
                                        Regression.maximumLikelihood(totals.terms(), family(totals), observed, near))
                                .orElseGet(
                                        () -> Regression.maximumLikelihood(totals.terms(), family(totals), observed))))
                .orElse(EventTotals.TOO_LARGE);
    }

    /** The fit, if it is so well determined that other fits can start from it. */
    static Optional<Regression> wellDetermined(Estimand estimand, GroupCounts data) {
        return EventTotals.of(estimand, data)
                .filter(totals -> totals.terms().residualDf() > 0)
                .flatMap(totals -> Regression.maximumLikelihood(totals.terms(), family(totals), false))
                .filter(Regression::wellDetermined);
    }

    private static ResponseFamily family(EventTotals totals) {
        return ResponseFamily.NegativeBinomialCounts.of(totals, 0.5);
    }
}
