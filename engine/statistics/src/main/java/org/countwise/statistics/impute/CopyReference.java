package org.countwise.statistics.impute;

import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.MarginalModel;

/** The law is the reference arm's at every visit, before the trigger too, as if the participant had been in that arm throughout. */
record CopyReference() implements Assumption {
    @Override
    public CellLaw law(MarginalModel model, int participant, int trigger, int visit) {
        return model.law(participant, visit, model.referenceLogRate(participant, visit), 0);
    }

    @Override
    public boolean changesEarlierMargins() {
        return true;
    }
}
