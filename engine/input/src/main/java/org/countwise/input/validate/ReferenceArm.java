package org.countwise.input.validate;

import java.util.List;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Trial;

/** Doubts a reference arm when another arm's name says that it is the control. */
final class ReferenceArm {
    private ReferenceArm() {}

    static void warn(Trial trial, Problems problems) {
        List<String> arms = trial.arms();
        arms.stream()
                .filter(Labels::namesAControl)
                .findFirst()
                .filter(control -> !control.equals(arms.get(0)))
                .ifPresent(
                        control -> problems.warn(
                                "The reference arm is " + Labels.quote(arms.get(0)) + ", although there is an arm "
                                        + Labels.quote(control)
                                        + ". Ratios are to the reference arm, and the rules move those who left toward it. Check arms.reference."));
    }
}
