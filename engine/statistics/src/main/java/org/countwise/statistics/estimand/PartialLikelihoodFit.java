package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.trial.Subsets;
import org.countwise.statistics.survival.CoxModel;
import org.countwise.statistics.survival.History;
import org.jspecify.annotations.Nullable;

/** An estimand's contrasts from Cox's partial likelihood, with a term for each arm and covariate, and a baseline hazard for each stratum. */
final class PartialLikelihoodFit {
    private final GroupCounts data;
    private final List<History> histories;
    private final boolean robust;
    private final int columns;
    private final double df;
    private final @Nullable CoxModel model;

    /** {@code robust} is true for the sandwich variance by participant. */
    PartialLikelihoodFit(Estimand estimand, GroupCounts data, List<History> histories, boolean robust) {
        this.data = data;
        this.histories = histories;
        this.robust = robust;
        ModelMatrix terms = data.terms(Subsets.where(histories.size(), i -> true), data.design);
        columns = terms.size();
        df = (double) histories.stream().filter(History::everAtRisk).count() - columns + 1;
        double[] x = new double[histories.size() * columns];
        for (int i = 0; i < histories.size(); i++) {
            x[i * columns + terms.arm()[i]] = 1;
            System.arraycopy(terms.covariates(), i * terms.columns(), x, i * columns + terms.arms(), terms.columns());
        }
        model = CoxModel.fit(histories, data.strata(estimand), x, columns, estimand.ties() == Estimand.Ties.EFRON)
                .orElse(null);
    }

    /** The histories of those in an arm who were ever at risk. */
    List<History> in(int arm) {
        return IntStream.range(0, histories.size())
                .filter(i -> data.trial.arm()[i] == arm)
                .mapToObj(histories::get)
                .filter(History::everAtRisk)
                .toList();
    }

    /** Why an arm has no rate, if it has none. */
    Optional<String> obstacle(int arm) {
        List<History> own = in(arm);
        if (own.isEmpty()) {
            return Optional.of(data.nobodyIn(arm));
        }
        return own.stream().allMatch(history -> history.events().length == 0)
                ? Optional.of(data.arm(arm) + " has no events")
                : Optional.empty();
    }

    Estimate contrast(EstimateKey key, int arm, int versus) {
        double[] weights = new double[columns];
        weights[arm] = 1;
        weights[versus] = -1;
        Optional<String> obstacle = obstacle(arm).or(() -> obstacle(versus));
        if (obstacle.isPresent() || model == null) {
            return Estimate.missing(key, obstacle.orElse("the regression did not converge"));
        }
        return model.determines(weights)
                ? Estimate.of(
                        key,
                        model.estimate(weights),
                        model.covariance(weights, weights, robust),
                        df,
                        "the variance is 0")
                : Estimate.missing(
                        key, "the strata and the covariates leave the two arms' events nothing to be compared with");
    }

    double covariance(double[] weights, double[] others) {
        return model == null
                ? Double.NaN
                : model.covariance(Arrays.copyOf(weights, columns), Arrays.copyOf(others, columns), robust);
    }
}
