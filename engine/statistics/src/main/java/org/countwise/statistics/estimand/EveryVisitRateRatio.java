package org.countwise.statistics.estimand;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;

/** {@link Estimand#BY_VISIT}: {@link VisitRateRatio} at each visit in turn, with all of its estimates or none. */
final class EveryVisitRateRatio implements Estimator {

    @Override
    public List<String> keyVisits(List<String> schedule) {
        return schedule;
    }

    @Override
    public Fitted fit(Estimand estimand, GroupCounts data) {
        List<String> arms = data.trial.arms();
        List<Estimate> all = new ArrayList<>();
        for (int j = 0; j < data.trial.visitCount(); j++) {
            Fitted fit = VisitRateRatio.at(j, data);
            String visit = data.trial.visits().get(j);
            for (int arm = 0; arm < arms.size(); arm++) {
                all.add(fit.arm(ByVisit.rateKey(arms.get(arm), visit), arm));
                if (arm > 0) {
                    all.add(fit.contrast(ByVisit.ratioKey(arms.get(arm), arms.get(0), visit), arm, 0));
                }
            }
        }
        Map<EstimateKey, Estimate> byKey =
                ByVisit.allOrNone(all).stream().collect(Collectors.toMap(Estimate::key, found -> found));
        return new Fitted() {
            @Override
            public Estimate contrast(EstimateKey key, int arm, int versus) {
                return arm(key, arm);
            }

            @Override
            public Estimate arm(EstimateKey key, int arm) {
                // The events carry no degrees of freedom for these estimates, so on every route the pooling supplies
                // them.
                Estimate found = requireNonNull(byKey.get(key));
                return new Estimate(key, found.estimate(), found.variance(), Double.NaN, found.reason());
            }
        };
    }
}
