package org.countwise.statistics.impute;

import org.countwise.shared.plan.PerVisit;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.MarginalModel;

/** The paper's family of rules: the log rate is r(j) + (1 − omega(j)) tau(j). The same share of the arm's effect on the law's shape is kept. */
record Omega(PerVisit omega) implements Assumption {
    @Override
    public CellLaw law(MarginalModel model, int participant, int trigger, int visit) {
        double kept = 1 - omega.at(visit);
        return model.law(
                participant,
                visit,
                model.referenceLogRate(participant, visit) + kept * model.effect(participant, visit),
                kept);
    }
}
