package org.countwise.statistics.estimand;

import java.util.List;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;

/** How one kind of estimand is estimated from one group of participants in one dataset. */
interface Estimator {
    /** What a fit can be asked. Arms are numbered as in the trial. */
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

    Fitted fit(GroupCounts data);

    static Estimator of(Estimand estimand, List<String> schedule, AnalysisSpec analysis) {
        int[] visits = estimand.visitsIn(schedule);
        return switch (estimand.summary()) {
            case RATE_RATIO, RATE_DIFFERENCE ->
                new RateRegression(estimand, visits, analysis.information() == AnalysisSpec.Information.OBSERVED);
            case CHANGE_DIFFERENCE -> new ChangeRegression(estimand, visits);
            case RESPONDER_ODDS_RATIO, RESPONDER_DIFFERENCE -> new ResponderRegression(estimand, visits);
            case PERCENT_CHANGE_SHIFT -> new PercentChangeShift(visits);
            case VISIT_RATE_RATIO -> new VisitRateRatio(visits[0]);
        };
    }
}
