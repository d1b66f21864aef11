package org.countwise.input.validate;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.RetainedCounts;
import org.countwise.shared.trial.Trial;

/** Refuses, before any sampling, a trial in which some effect cannot be estimated from the retained counts. */
public final class Analysability {

    private Analysability() {}

    public static void check(Trial trial, ImputationModel model, Problems problems) {
        checkCells(trial, problems);
        for (Column covariate : trial.covariates()) {
            if (covariate.levels() != null
                    ? covariate.levels().size() == 1
                    : covariate.labels().size() == 1) {
                problems.add(
                        "covariates",
                        "The covariate " + Labels.quote(covariate.name())
                                + " is the same for everybody, so it has no effect to estimate. Leave it out.");
            }
        }
        if (problems.any()) {
            return;
        }
        boolean perVisit = model.covariateEffects() == CovariateEffects.PER_VISIT;
        Design design = Design.of(trial);
        for (int j = 0; j < (perVisit ? trial.visitCount() : 1) && !problems.any(); j++) {
            int only = j;
            String where = perVisit ? " at visit " + Labels.quote(trial.visits().get(j)) : "";
            IntPredicate visits = visit -> !perVisit || visit == only;
            checkLevels(trial, visits, where, problems);
            if (!problems.any()) {
                Collinearity.check(trial, design, visits, where, problems);
            }
        }
        if (!problems.any()) {
            ByArmChecks.refuse(trial, problems);
        }
    }

    private static void checkCells(Trial trial, Problems problems) {
        for (int arm = 0; arm < trial.arms().size() && arm < 1000; arm++) {
            for (int j = 0; j < trial.visitCount(); j++) {
                double[] counts = RetainedCounts.in(trial, arm, j);
                String[] parts = {
                    "Arm " + Labels.quote(trial.arms().get(arm)) + " has ",
                    " at visit " + Labels.quote(trial.visits().get(j))
                };
                if (counts.length == 0) {
                    problems.add(
                            "no counts",
                            "visits",
                            () -> parts[0] + "no retained count" + parts[1]
                                    + ", so its rate there cannot be estimated. Leave the visit or the arm out of the plan, or check the trigger.");
                } else if (Arrays.stream(counts).allMatch(y -> y == 0)) {
                    problems.add(
                            "only zeros",
                            "visits",
                            () -> parts[0] + "only zeros" + parts[1] + " ("
                                    + Labels.count(counts.length, "retained count")
                                    + "), so the rate ratio there is zero or infinite. Leave the visit out, or sum it with a neighbour in visits.");
                }
            }
        }
    }

    private static void checkLevels(Trial trial, IntPredicate visits, String where, Problems problems) {
        LevelMaxima.forEach(trial, visits, (level, largest) -> {
            if (largest < 0) {
                problems.add(
                        "empty level",
                        "covariates",
                        () -> "Nobody with " + level + " has a retained count" + where
                                + ", so that level's effect cannot be estimated. Merge it with another level"
                                + (where.isEmpty() ? "." : ", or use common covariate effects."));
            }
        });
    }
}
