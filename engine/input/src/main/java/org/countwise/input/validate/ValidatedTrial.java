package org.countwise.input.validate;

import java.util.List;
import org.countwise.input.assemble.Ledger;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.Disposition;
import org.countwise.shared.trial.Trial;

/**
 * A trial that passed every check, with the notes and warnings that reading it gave.
 *
 * @param plan with the arms and the covariates' types and reference levels filled in
 * @param recorded each cell's recorded count, including those that were set aside; see {@link #state}
 * @param notes sentences that say what was left out or filled in
 */
public record ValidatedTrial(
        Plan plan,
        Trial trial,
        int[] recorded,
        List<String> notes,
        List<String> warnings,
        Disposition accounting,
        Ledger ledger) {
    /** Returns a cell's state. Unlike {@link Trial#state}, it tells a count that was set aside from one that was never recorded. */
    public CellState state(int participant, int visit) {
        CellState state = trial.state(participant, visit);
        return state == CellState.MISSING && recorded[trial.cell(participant, visit)] >= 0
                ? CellState.SET_ASIDE
                : state;
    }
}
