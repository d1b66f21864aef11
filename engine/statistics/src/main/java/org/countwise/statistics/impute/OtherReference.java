package org.countwise.statistics.impute;

import org.countwise.shared.plan.PerVisit;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.MarginalModel;

/**
 * An active arm's effect moves toward that of another active arm: the log rate is r(j) + (1 − omega(j)) tau(own arm, j) + omega(j) tau(reference, j).
 * People in the plan's reference arm keep their own rate. The arms must differ in tau alone.
 *
 * @param reference the position of that other arm
 */
record OtherReference(PerVisit omega, int reference) implements Assumption {
    @Override
    public CellLaw law(MarginalModel model, int participant, int trigger, int visit) {
        double lost = model.arm(participant) == 0 ? 0 : omega.at(visit);
        double gap = model.effectIn(reference, participant, visit) - model.effect(participant, visit);
        return model.law(participant, visit, model.assignedLogRate(participant, visit) + lost * gap, 1);
    }
}
