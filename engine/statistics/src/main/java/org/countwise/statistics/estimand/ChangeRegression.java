package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.trial.Design;

/** {@code change-difference}: least squares of R − R0, with R0 in place of the baseline term. */
final class ChangeRegression implements Estimator {

    /** Least squares has t limits on the residual degrees of freedom. */
    @Override
    public double degreesOfFreedom(Estimate estimate) {
        return estimate.df();
    }

    @Override
    public Fitted fit(Estimand estimand, GroupCounts data) {
        GroupCounts.Totals totals = data.totals(estimand);
        int[] analysed = totals.withCounts();
        ModelMatrix terms = data.terms(analysed, withBaselineRate(data));
        double[] changes = Arrays.stream(analysed)
                .mapToDouble(i -> totals.rate(i) - data.baselineRate(i))
                .toArray();
        return RegressionEstimates.of(
                data, terms, estimand, () -> Optional.of(Regression.leastSquares(terms, changes)), arm -> null);
    }

    /** The baseline term is the first column. */
    private static Design withBaselineRate(GroupCounts data) {
        Design design = data.design;
        double[] rates = IntStream.range(0, data.trial.size())
                .mapToDouble(data::baselineRate)
                .toArray();
        Design changed = new Design(
                design.names(),
                design.values().clone(),
                design.centre().clone(),
                design.scale().clone());
        for (int i = 0; i < rates.length; i++) {
            changed.values()[i * design.columns()] = rates[i];
        }
        double sd = Math.sqrt(Sums.variance(rates));
        changed.centre()[0] = Sums.mean(rates);
        changed.scale()[0] = sd > 0 ? sd : 1;
        return changed;
    }
}
