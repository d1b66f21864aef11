package org.countwise.input.draft;

import java.util.Map;

/** Writes a draft as a commented plan. Each guess is marked GUESS, and each gap that must be filled CHOOSE. */
public final class DraftPlan {
    private DraftPlan() {}

    /** Returns the plan's text. {@code files} holds the keys of the data section that name files and sheets. */
    public static String yaml(Draft draft, Map<String, String> files) {
        PlanText text = new PlanText();
        text.lines("# A draft. Check every GUESS and fill in every CHOOSE, then run: countwise check PLAN\n");
        new DataLines(draft, text).write(files);
        new DesignLines(draft, text).write();
        new CovariateLines(draft, text).write();
        new LeavingLines(draft, text).write();
        text.lines("""
                rules:                              # what is assumed from the trigger onward
                  - {name: assigned, omega: 0}      # the active arm keeps its effect
                  - {name: intermediate, omega: 0.5}
                  - {name: j2r, omega: 1}           # it jumps to the reference arm
                estimands:                          # the protocol's questions; the first is primary
                  - {name: total, summary: rate-ratio}   # GUESS: one rate ratio over all visits
                  # - {name: responders, summary: responder-odds-ratio, reduction: 50}   # needs a baseline
                  # - {name: change, summary: change-difference, per: 28}                # or percent-change-shift
                imputations: 50
                analysis: {model: nb-glmm}          # or nb-glm, external, or nb-gee: in our validation, the safest for a marginal rate ratio
                # output: {submission: true}        # also writes the study report's tables as RTF
                seed: 1
                """);
        return text.toString();
    }
}
