package org.countwise.input.validate;

import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.MarginObstacles;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Trial;

/** Refuses a margin that the trial or the rest of the plan rules out. */
final class MarginChecks {
    private MarginChecks() {}

    static void check(Plan plan, Trial trial, Problems problems) {
        check(plan.imputationModel().margin(), "imputationModel.margin", plan, trial, problems);
        if (plan.compare() != null) {
            plan.compare().margin().stream()
                    .filter(margin -> margin != plan.imputationModel().margin())
                    .forEach(margin -> check(margin, "compare.margin", plan, trial, problems));
        }
    }

    private static void check(MarginFamily margin, String field, Plan plan, Trial trial, Problems problems) {
        MarginObstacles.of(margin, plan, trial)
                .forEach(obstacle ->
                        problems.add(field, field, () -> field + " is " + margin.key() + ", but " + obstacle + "."));
    }
}
