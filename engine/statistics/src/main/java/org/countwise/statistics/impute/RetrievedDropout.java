package org.countwise.statistics.impute;

import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.MarginalModel;

/** In every arm, the log rate is r(j) + gamma(arm): that of people in the same arm whose counts were recorded from their trigger onward. */
record RetrievedDropout() implements Assumption {
    @Override
    public CellLaw law(MarginalModel model, int participant, int trigger, int visit) {
        return model.law(
                participant, visit, model.referenceLogRate(participant, visit) + model.laterEffect(participant), 0);
    }
}
