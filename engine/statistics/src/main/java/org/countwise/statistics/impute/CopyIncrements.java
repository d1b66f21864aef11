package org.countwise.statistics.impute;

import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.MarginalModel;

/** The effect reached before the trigger D is kept: the log rate is r(j) + tau(D − 1). When D is the first visit, the law is the reference arm's. */
record CopyIncrements() implements Assumption {
    @Override
    public CellLaw law(MarginalModel model, int participant, int trigger, int visit) {
        double reference = model.referenceLogRate(participant, visit);
        return trigger == 0
                ? model.law(participant, visit, reference, 0)
                : model.law(participant, visit, reference + model.effect(participant, trigger - 1), 1);
    }
}
