package org.countwise.statistics.impute;

import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.MarginalModel;

/** In every arm, the log rate is r(j), shifted so that the mean rate over all participants is their mean baseline rate. */
record ReturnToBaseline() implements Assumption {
    @Override
    public CellLaw law(MarginalModel model, int participant, int trigger, int visit) {
        return model.law(
                participant, visit, model.referenceLogRate(participant, visit) + model.baselineShift(visit), 0);
    }
}
