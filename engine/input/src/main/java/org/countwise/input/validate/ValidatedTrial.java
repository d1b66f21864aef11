package org.countwise.input.validate;

import java.util.List;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.trial.Accounting;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.Trial;

/**
 * A validated trial, with what reading it left behind.
 *
 * @param plan with the arms and the covariates' types and reference levels filled in
 * @param recorded every cell's recorded count, those set aside too
 * @param notes what the plan's filters left out
 */
public record ValidatedTrial(
        Plan plan, Trial trial, int[] recorded, List<String> notes, List<String> warnings, Accounting accounting) {
    /** Returns a cell's state. Unlike {@link Trial#state}, it tells a count that was set aside from one that was never recorded. */
    public CellState state(int participant, int visit) {
        CellState state = trial.state(participant, visit);
        return state == CellState.MISSING && recorded[trial.cell(participant, visit)] >= 0
                ? CellState.SET_ASIDE
                : state;
    }
}
