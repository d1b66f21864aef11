package org.countwise.statistics.analyse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.trial.Picks;

/** {@code rate-ratio} and {@code rate-difference}: negative binomial regression of Y with offset log E, as {@code MASS::glm.nb}. */
record RateRegression(Estimand estimand, int[] visits, boolean observedInformation) implements EstimandSummary {
    @Override
    public Fitted fit(GroupCounts data) {
        GroupCounts.Totals totals = data.totals(visits);
        int[] analysed = totals.withCounts();
        if (Arrays.stream(totals.count()).anyMatch(total -> total > Integer.MAX_VALUE)) {
            return Fitted.none("a participant's total passes two billion");
        }
        int[] counts = Arrays.stream(analysed).map(i -> (int) totals.count()[i]).toArray();
        ModelMatrix terms = data.terms(analysed, data.design);
        // The sandwich's bread is the expected information.
        boolean observed = observedInformation && estimand.covariance() != Estimand.Covariance.SANDWICH;
        return RegressionEstimates.of(
                data,
                terms,
                estimand,
                () -> Regression.maximumLikelihood(
                        terms,
                        new Family.NegativeBinomialCounts(counts, Picks.of(totals.exposure(), analysed)),
                        observed),
                arm -> IntStream.range(0, counts.length).anyMatch(k -> terms.arm()[k] == arm && counts[k] > 0)
                        ? null
                        : data.arm(arm) + " has no events");
    }
}
