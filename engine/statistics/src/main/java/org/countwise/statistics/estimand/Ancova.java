package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.result.Estimate;

/**
 * Least squares of one value for each participant, with the same function of R0 as the baseline term. Under {@code change-difference} the value is R − R0,
 * and under {@code geometric-mean-ratio} it is log(per × R + plus).
 */
final class Ancova implements Estimator {

    /** Least squares has t limits on the residual degrees of freedom. */
    @Override
    public double degreesOfFreedom(Estimate estimate) {
        return estimate.df();
    }

    @Override
    public Fitted fit(Estimand estimand, GroupCounts data) {
        boolean logged = estimand.summary().is(SummaryMeasure.Trait.LOGGED);
        DoubleUnaryOperator term = rate -> logged ? Math.log(estimand.per() * rate + estimand.plus()) : rate;
        GroupCounts.Totals totals = data.totals(estimand);
        int[] analysed = totals.withCounts();
        ModelMatrix terms =
                data.terms(analysed, data.covariates(estimand, i -> term.applyAsDouble(data.baselineRate(i))));
        double[] response = Arrays.stream(analysed)
                .mapToDouble(i -> term.applyAsDouble(totals.rate(i)) - (logged ? 0 : data.baselineRate(i)))
                .toArray();
        return RegressionEstimates.of(
                data, terms, estimand, () -> Optional.of(Regression.leastSquares(terms, response)), arm -> null);
    }
}
