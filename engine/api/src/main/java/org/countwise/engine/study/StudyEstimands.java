package org.countwise.engine.study;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.countwise.input.plan.EstimandReader;
import org.countwise.input.plan.Setting;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Strategy;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.text.Labels;
import org.countwise.statistics.simulate.Dropout;
import org.countwise.statistics.simulate.Study;
import org.jspecify.annotations.Nullable;

/** Reads the parts of a study that serve its estimands. */
final class StudyEstimands {

    private StudyEstimands() {}

    /** Null when it asks for none. A study that names strategies or variance methods has the overall rate ratio by default. */
    static @Nullable List<Estimand> estimands(Setting root, Study.TrialSpec trial, PoolingSpec pooling) {
        if (pooling.bootstrap() != null) {
            root.get("pooling")
                    .get("bootstrap")
                    .get("strata")
                    .refuseIfPresent("needs a categorical column, and a simulated trial has none.");
        }
        Study.BaselineSpec baseline = trial.baseline();
        List<Estimand> estimands =
                EstimandReader.read(root.get("estimands"), new EstimandReader.Context(trial.visits(), true, false));
        if (estimands.isEmpty()) {
            return root.get("pooling").get("variance").present()
                            || root.get("strategies").present()
                    ? List.of(Estimand.OVERALL)
                    : null;
        }
        for (int k = 0; k < estimands.size(); k++) {
            Estimand estimand = estimands.get(k);
            Setting item = root.get("estimands").items().get(k);
            item.get("subgroups").refuseIfPresent("needs a categorical column, and a simulated trial has none.");
            if (estimand.pairsIn(trial.arms()).stream()
                    .flatMapToInt(Arrays::stream)
                    .anyMatch(arm -> arm < 0)) {
                item.get("compare").refuse("must name the trial's arms, " + Labels.list(trial.arms()) + ".");
            }
            if (estimand.needsBaseline() && baseline == null) {
                item.refuse(
                        "is measured against each participant's baseline rate, so it needs trial.baseline, such as {rate: 2, dispersion: 0.5, exposure: 3, effect: 0.7, minimum: 1}.");
            } else if (estimand.summary().is(SummaryMeasure.Trait.DIVIDES_BY_BASELINE)
                    && requireNonNull(baseline).minimum() == 0) {
                item.refuse("divides by the baseline rate, so trial.baseline.minimum must be at least 1.");
            }
        }
        return estimands;
    }

    static @Nullable List<Strategy> strategies(
            Setting setting, Study.TrialSpec trial, Dropout dropout, PoolingSpec pooling) {
        List<Strategy> strategies = setting.items().stream()
                .map(item -> item.required().choice(Strategy.COPY_REFERENCE))
                .distinct()
                .toList();
        if (strategies.contains(Strategy.LAST_MEAN_CARRIED_FORWARD)
                && dropout.share().at(0) > 0) {
            setting.refuse("cannot carry the last mean forward when some leave at the first visit, and so have none.");
        }
        if (strategies.contains(Strategy.RETRIEVED_DROPOUT)
                && (dropout.retrieved() == null || pooling.variance().contains(PoolingSpec.Variance.ANCHORED))) {
            setting.refuse(
                    "can have retrieved-dropout only with dropout.retrieved, and without the anchored variance.");
        }
        if (strategies.contains(Strategy.RETURN_TO_BASELINE) && (trial.baseline() == null || trial.margin() != null)) {
            setting.refuse("can have return-to-baseline only with trial.baseline and the negative binomial margin.");
        }
        return strategies.isEmpty() ? null : strategies;
    }
}
