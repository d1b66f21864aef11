package org.countwise.input.validate;

import java.util.Optional;
import org.countwise.input.assemble.AssembledTrial;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.Problems;

/** Lists the checks of an assembled trial, in the order in which they run. {@code plan} is the plan as the user wrote it. */
public final class TrialChecks {
    private TrialChecks() {}

    /** Throws with every reason why the trial cannot be analysed as planned. */
    public static void refuse(Plan plan, AssembledTrial assembled, Problems problems) {
        Analysability.check(assembled.trial(), plan.imputationModel(), problems);
        ModelChoiceChecks.check(assembled.plan(), assembled.modelled(), problems);
        RuleChecks.check(assembled.plan(), assembled.modelled(), problems);
        Optional.ofNullable(plan.testing())
                .ifPresent(testing -> TestingChecks.check(
                        testing,
                        "",
                        plan.estimands(),
                        plan.input().arms(),
                        assembled.trial().arms(),
                        problems));
        ReasonSpellings.check(plan, assembled.trial(), problems);
        AdamChecks.check(plan, assembled.trial(), problems);
        problems.throwIfAny();
    }

    /** Warns of what is doubtful in a trial that was not refused. */
    public static void warn(Plan plan, AssembledTrial assembled, Problems problems) {
        ReferenceArm.warn(assembled.trial(), problems);
        TrialWarnings.add(plan, assembled.trial(), assembled.modelled(), problems);
    }
}
