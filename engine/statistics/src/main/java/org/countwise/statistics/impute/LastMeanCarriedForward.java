package org.countwise.statistics.impute;

import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.MarginalModel;

/** In every arm, the log rate stays at r(D − 1) + tau(D − 1), its value before the trigger D. A plan is refused when D can be the first visit. */
record LastMeanCarriedForward() implements Assumption {
    @Override
    public CellLaw law(MarginalModel model, int participant, int trigger, int visit) {
        return model.law(participant, visit, model.assignedLogRate(participant, trigger - 1), 1);
    }
}
