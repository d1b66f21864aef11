package org.countwise.statistics.estimand;

import java.util.List;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.TestChoice;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.statistics.survival.History;
import org.countwise.statistics.survival.LogRank;

/** Cox regression of the time to the first event, with the log-rank test. An arm's own value is its plain share with an event. */
final class FirstEvent implements Estimator {
    @Override
    public Fitted fit(Estimand estimand, GroupCounts data) {
        List<History> histories =
                data.histories(estimand).stream().map(History::untilFirstEvent).toList();
        PartialLikelihoodFit fit = new PartialLikelihoodFit(estimand, data, histories, false);
        return new Fitted() {
            @Override
            public Estimate contrast(EstimateKey key, int arm, int versus) {
                return fit.contrast(key, arm, versus)
                        .withStatistic(
                                estimand.test() == TestChoice.LOG_RANK
                                        ? LogRank.score(histories, data.strata(estimand), data.trial.arm(), arm, versus)
                                        : Double.NaN);
            }

            @Override
            public Estimate arm(EstimateKey key, int arm) {
                List<History> own = fit.in(arm);
                double share = (double) own.stream()
                                .filter(history -> history.events().length > 0)
                                .count()
                        / own.size();
                return own.isEmpty()
                        ? Estimate.missing(key, data.nobodyIn(arm))
                        : Estimate.of(
                                key,
                                share,
                                share * (1 - share) / own.size(),
                                own.size() - 1.0,
                                "everybody in the arm has an event, or nobody has");
            }
        };
    }
}
