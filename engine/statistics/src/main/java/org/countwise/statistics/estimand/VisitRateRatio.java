package org.countwise.statistics.estimand;

import org.countwise.shared.plan.Estimand;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;

/** {@code visit-rate-ratio}: the plan's analysis model, at one visit. */
final class VisitRateRatio implements Estimator {

    @Override
    public Fitted fit(Estimand estimand, GroupCounts data) {
        return at(data.visitsOf(estimand)[0], data);
    }

    static Fitted at(int visit, GroupCounts data) {
        VisitModel model = data.visitModel();
        return new Fitted() {
            @Override
            public Estimate contrast(EstimateKey key, int arm, int versus) {
                return model.hasEvents(arm, visit) && model.hasEvents(versus, visit)
                        ? model.rateRatio(key, arm, versus, visit)
                        : noEvents(key, model.hasEvents(arm, visit) ? versus : arm);
            }

            @Override
            public Estimate arm(EstimateKey key, int arm) {
                return model.hasEvents(arm, visit) ? model.rate(key, arm, visit) : noEvents(key, arm);
            }

            private Estimate noEvents(EstimateKey key, int arm) {
                return Estimate.missing(key, data.arm(arm) + " has no events at that visit");
            }
        };
    }
}
