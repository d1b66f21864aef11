package org.countwise.input.validate;

import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.ModelObstacles;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.SamplerSpec;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Trial;

/** Refuses a choice of the imputation model that the trial or the rest of the plan rules out. */
final class ModelChoiceChecks {
    private ModelChoiceChecks() {}

    static void check(Plan plan, Trial trial, Problems problems) {
        check(plan.imputationModel().margin(), "imputationModel.margin", plan, trial, problems);
        if (plan.imputationModel().dependence().sharesOneMultiplier()
                && plan.sampler().method() == SamplerSpec.Method.PUBLISHED) {
            problems.add(
                    "sampler.method",
                    "sampler.method published is the paper's sampler for the copula. Leave it out with the gamma frailty.");
        }
        if (plan.compare() != null) {
            plan.compare().margin().stream()
                    .filter(margin -> margin != plan.imputationModel().margin())
                    .forEach(margin -> check(margin, "compare.margin", plan, trial, problems));
        }
    }

    private static void check(MarginFamily margin, String field, Plan plan, Trial trial, Problems problems) {
        ModelObstacles.of(margin, plan, trial)
                .forEach(obstacle ->
                        problems.add(field, field, () -> field + " is " + margin.key() + ", but " + obstacle + "."));
    }
}
