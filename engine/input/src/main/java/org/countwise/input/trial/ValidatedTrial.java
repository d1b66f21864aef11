package org.countwise.input.trial;

import java.util.List;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.trial.Accounting;
import org.countwise.shared.trial.Trial;

/**
 * A validated trial, with what reading it left behind.
 *
 * @param plan with the arms and the covariates' types and reference levels filled in
 * @param recorded every cell's recorded count, those set aside too
 * @param notes what the plan's filters left out
 */
public record ValidatedTrial(
        Plan plan, Trial trial, int[] recorded, List<String> notes, List<String> warnings, Accounting accounting) {}
