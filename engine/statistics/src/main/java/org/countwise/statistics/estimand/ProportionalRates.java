package org.countwise.statistics.estimand;

import java.util.List;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.statistics.survival.History;

/** The proportional rates model of Lin, Wei, Yang and Ying (2000), with the robust variance by participant. An arm's own value is its crude rate. */
final class ProportionalRates implements Estimator {
    @Override
    public Fitted fit(Estimand estimand, GroupCounts data) {
        PartialLikelihoodFit fit = new PartialLikelihoodFit(estimand, data, data.histories(estimand), true);
        return new Fitted() {
            @Override
            public Estimate contrast(EstimateKey key, int arm, int versus) {
                return fit.contrast(key, arm, versus);
            }

            @Override
            public Estimate arm(EstimateKey key, int arm) {
                return fit.obstacle(arm)
                        .map(reason -> Estimate.missing(key, reason))
                        .orElseGet(() -> crudeRate(key, fit.in(arm)));
            }

            @Override
            public double covariance(double[] weights, double[] others) {
                return fit.covariance(weights, others);
            }
        };
    }

    /** The log of the events over the time at risk, with the sandwich variance. */
    private static Estimate crudeRate(EstimateKey key, List<History> histories) {
        double events = histories.stream()
                .mapToDouble(history -> history.events().length)
                .sum();
        double rate =
                events / histories.stream().mapToDouble(History::timeAtRisk).sum();
        double squares = histories.stream()
                .mapToDouble(history -> Math.pow(history.events().length - rate * history.timeAtRisk(), 2))
                .sum();
        return Estimate.of(
                key,
                Math.log(rate),
                squares / (events * events),
                histories.size() - 1.0,
                "everybody in the arm has the same rate");
    }
}
