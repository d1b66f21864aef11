package org.countwise.statistics.estimand;

import java.util.List;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.EstimatorChoice;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;

/**
 * How an estimand is estimated from one group of participants in one dataset. An estimator keeps no state. What it needs of the plan is
 * declared by its {@link EstimatorChoice} and its {@link SummaryMeasure}, so that the plan's reader can refuse what is lacking.
 */
public interface Estimator {

    /** What a fit can be asked. Arms are numbered as in the trial. A number that does not exist comes with its reason, and nothing is thrown. */
    interface Fitted {
        Estimate contrast(EstimateKey key, int arm, int versus);

        /** An arm's own value, on the scale on which it is pooled. */
        Estimate arm(EstimateKey key, int arm);

        /** Confidence limits that do not come from the variance, for the observed counts. {@code versus} is −1 for an arm's own value. */
        default List<Double> limits(int arm, int versus, double confidence) {
            return List.of();
        }

        /** The covariance of two weighted sums of the arms' coefficients, where the arms are those of an interaction model. */
        default double covariance(double[] weights, double[] others) {
            return Double.NaN;
        }

        /** A fit that gives nothing. */
        static Fitted none(String reason) {
            return new Fitted() {
                @Override
                public Estimate contrast(EstimateKey key, int arm, int versus) {
                    return Estimate.missing(key, reason);
                }

                @Override
                public Estimate arm(EstimateKey key, int arm) {
                    return Estimate.missing(key, reason);
                }
            };
        }
    }

    Fitted fit(Estimand estimand, GroupCounts data);

    /** The degrees of freedom of an estimate's limits when nothing is imputed. They are infinite for normal limits. */
    default double degreesOfFreedom(Estimate estimate) {
        return Double.POSITIVE_INFINITY;
    }

    /** The scale on which an arm's own value is pooled. */
    default Scale armScale(Estimand estimand) {
        return estimand.summary().armScale();
    }

    /** The participants who have a part in the estimate, in order. Usually they are those with a count at any of its visits. */
    default int[] analysed(Estimand estimand, GroupCounts data) {
        return data.totals(estimand).withCounts();
    }

    /** The visits that its estimates' keys name. One empty label means one estimate for all of the estimand's visits. */
    default List<String> keyVisits(List<String> schedule) {
        return List.of("");
    }

    static Estimator of(Estimand estimand) {
        return switch (estimand.estimator()) {
            case NEGATIVE_BINOMIAL -> new RateRegression();
            case SCALED_POISSON -> new ScaledPoisson();
            case ANCOVA -> new Ancova();
            case MMRM -> new RepeatedMeasures();
            case LOGISTIC -> new LogisticRegression();
            case MANTEL_HAENSZEL -> new MantelHaenszel();
            case HODGES_LEHMANN -> new HodgesLehmann();
            case LWYY -> new ProportionalRates();
            case COX -> new FirstEvent();
            case ANALYSIS_MODEL ->
                estimand.equals(Estimand.BY_VISIT) ? new EveryVisitRateRatio() : new VisitRateRatio();
        };
    }
}
