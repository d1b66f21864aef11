package org.countwise.input.validate;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Subsets;
import org.countwise.shared.trial.Trial;

/** Checks that each arm, taken alone, can estimate the effects of the covariates that are {@code byArm}. */
final class ByArmChecks {
    private ByArmChecks() {}

    static void refuse(Trial trial, Problems problems) {
        forEachArm(trial, (own, where) -> {
            LevelMaxima.forEach(own, visit -> true, (level, largest) -> {
                if (largest < 0) {
                    problems.add(
                            "covariates",
                            "Nobody with " + level + " has a retained count" + where
                                    + ", so the treatment's effect at that level cannot be estimated. Merge it with another level, or leave byArm out.");
                }
            });
            if (!problems.any()) {
                Collinearity.check(own, Design.of(own), visit -> true, where + ", where it is byArm", problems);
            }
        });
    }

    static void warn(Trial trial, Problems problems) {
        forEachArm(
                trial,
                (own, where) -> LevelMaxima.forEach(own, visit -> true, (level, largest) -> {
                    if (largest == 0) {
                        problems.warn(
                                "Every retained count with " + level + where
                                        + " is zero. Only the prior bounds the treatment's effect at that level. Consider leaving byArm out.");
                    }
                }));
    }

    /** Hands over each arm as a trial with those covariates alone, and words that name the arm. */
    private static void forEachArm(Trial trial, BiConsumer<Trial, String> check) {
        List<Column> byArm = trial.covariates().stream().filter(Column::byArm).toList();
        if (byArm.isEmpty()) {
            return;
        }
        Trial reduced = new Trial(
                trial.participants(),
                trial.arms(),
                trial.visits(),
                trial.arm(),
                trial.trigger(),
                trial.count(),
                trial.exposure(),
                byArm,
                List.of());
        IntStream.range(0, trial.arms().size())
                .forEach(arm -> check.accept(
                        reduced.select(Subsets.where(trial.size(), i -> trial.arm()[i] == arm)),
                        " in arm " + Labels.quote(trial.arms().get(arm))));
    }
}
