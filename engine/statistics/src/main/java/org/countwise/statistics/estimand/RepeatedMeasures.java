package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.trial.Subsets;
import org.countwise.statistics.mmrm.Mmrm;

/** The mixed model for repeated measures of per × (count / exposure − R0) at every visit of the plan. A contrast is its mean over the estimand's visits. */
final class RepeatedMeasures implements Estimator {

    /** Satterthwaite's, or Kenward and Roger's. */
    @Override
    public double degreesOfFreedom(Estimate estimate) {
        return estimate.df();
    }

    /** A count at any visit informs the model. */
    @Override
    public int[] analysed(Estimand estimand, GroupCounts data) {
        return Subsets.where(
                data.trial.size(),
                i -> IntStream.range(0, data.trial.visitCount()).anyMatch(j -> !Double.isNaN(data.rate(i, j))));
    }

    @Override
    public Fitted fit(Estimand estimand, GroupCounts data) {
        int size = data.trial.size();
        boolean baseline = data.hasBaselineTerm(estimand);
        double[][] changes = new double[size][data.trial.visitCount()];
        double[][] covariates = new double[size][data.design.columns() - (baseline ? 1 : 0)];
        for (int i = 0; i < size; i++) {
            int participant = i;
            Arrays.setAll(
                    changes[i], j -> estimand.per() * (data.rate(participant, j) - data.baselineRate(participant)));
            Arrays.setAll(covariates[i], k -> data.design.value(participant, k + (baseline ? 1 : 0)));
        }
        double[] slopes = baseline
                ? IntStream.range(0, size).mapToDouble(data::baselineRate).toArray()
                : null;
        Mmrm.Outcome outcome = Mmrm.fit(
                new Mmrm.Data(changes, data.trial.arm(), data.trial.arms().size(), slopes, covariates));
        return outcome instanceof Mmrm.Fit fit
                ? new Means(estimand, data, fit)
                : Fitted.none(((Mmrm.Failure) outcome).reason());
    }

    private record Means(Estimand estimand, GroupCounts data, Mmrm.Fit fit) implements Fitted {

        @Override
        public Estimate contrast(EstimateKey key, int arm, int versus) {
            double[][] weights = weights(arm);
            Arrays.setAll(weights[versus], j -> -weights[arm][j]);
            return combine(key, weights);
        }

        /** The least-squares mean, at the analysed participants' mean baseline and covariates. */
        @Override
        public Estimate arm(EstimateKey key, int arm) {
            return combine(key, weights(arm));
        }

        private double[][] weights(int arm) {
            double[][] weights = new double[data.trial.arms().size()][data.trial.visitCount()];
            int[] visits = data.visitsOf(estimand);
            Arrays.stream(visits).forEach(j -> weights[arm][j] = 1.0 / visits.length);
            return weights;
        }

        private Estimate combine(EstimateKey key, double[][] weights) {
            Mmrm.Df method = estimand.degreesOfFreedom() == Estimand.DegreesOfFreedom.KENWARD_ROGER
                    ? Mmrm.Df.KENWARD_ROGER
                    : Mmrm.Df.SATTERTHWAITE;
            Mmrm.Combination found = fit.combine(weights, method);
            return found instanceof Mmrm.Estimate mean
                    ? Estimate.of(key, mean.estimate(), mean.variance(), mean.df(), "the variance is 0")
                    : Estimate.missing(key, ((Mmrm.Failure) found).reason());
        }
    }
}
