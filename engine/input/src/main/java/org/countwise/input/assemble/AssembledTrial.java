package org.countwise.input.assemble;

import java.util.List;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.trial.Disposition;
import org.countwise.shared.trial.Trial;

/**
 * A trial as its files give it, before it is validated.
 *
 * @param plan the plan with the arms and the covariates' types and reference levels filled in
 * @param trial the trial as it is fitted: the counts that are retained or kept, each with its recorded exposure
 * @param modelled the same trial as it is imputed, with any periods that were cut short and any later counts that enter the fit
 * @param recorded each cell's recorded count, including those that are set aside, or {@link Trial#MISSING}
 * @param notes sentences that say what was left out or filled in
 */
public record AssembledTrial(
        Plan plan,
        Trial trial,
        Trial modelled,
        int[] recorded,
        List<String> notes,
        Disposition accounting,
        Ledger ledger) {}
