package org.countwise.statistics.estimand;

import java.util.List;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;

/**
 * How an estimand is estimated from one group of participants in one dataset. An estimator keeps no state. What it needs of the plan is
 * declared by its {@link SummaryMeasure}, so that the plan's reader can refuse what is lacking.
 */
public interface Estimator {

    /** What a fit can be asked. Arms are numbered as in the trial. A number that does not exist comes with its reason, and nothing is thrown. */
    interface Fitted {
        Estimate contrast(EstimateKey key, int arm, int versus);

        /** An arm's own value, on the scale on which it is pooled. */
        Estimate arm(EstimateKey key, int arm);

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

    /** The visits that its estimates' keys name. One empty label means one estimate for all of the estimand's visits. */
    default List<String> keyVisits(List<String> schedule) {
        return List.of("");
    }

    static Estimator of(Estimand estimand) {
        return switch (estimand.summary()) {
            case RATE_RATIO, RATE_DIFFERENCE -> new RateRegression();
            case CHANGE_DIFFERENCE -> new ChangeRegression();
            case RESPONDER_ODDS_RATIO, RESPONDER_DIFFERENCE -> new ResponderRegression();
            case PERCENT_CHANGE_SHIFT -> new PercentChangeShift();
            case VISIT_RATE_RATIO ->
                estimand.equals(Estimand.BY_VISIT) ? new EveryVisitRateRatio() : new VisitRateRatio();
        };
    }
}
