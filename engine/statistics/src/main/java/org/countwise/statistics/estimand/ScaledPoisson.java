package org.countwise.statistics.estimand;

import org.countwise.shared.plan.Estimand;

/** Poisson regression of Y with the offset log E, whose covariance is multiplied by Pearson's chi-square over its degrees of freedom. */
final class ScaledPoisson implements Estimator {

    @Override
    public Fitted fit(Estimand estimand, GroupCounts data) {
        return EventTotals.of(estimand, data)
                .map(totals -> totals.estimates(
                        estimand,
                        data,
                        () -> Regression.maximumLikelihood(
                                        totals.terms(), ResponseFamily.NegativeBinomialCounts.of(totals, 0), false)
                                .map(fit -> fit.scaledBy(pearsonScale(fit, totals)))))
                .orElse(EventTotals.TOO_LARGE);
    }

    /** It is 0 for a perfect fit, which then has no variance. */
    private static double pearsonScale(Regression fit, EventTotals totals) {
        double chiSquare = 0;
        for (int i = 0; i < totals.counts().length; i++) {
            double mean = totals.exposures()[i] * Math.exp(fit.predictor(i));
            chiSquare += mean > 0 ? Math.pow(totals.counts()[i] - mean, 2) / mean : 0;
        }
        int df = totals.terms().residualDf();
        return df > 0 && chiSquare > 1e-8 ? chiSquare / df : 0;
    }
}
