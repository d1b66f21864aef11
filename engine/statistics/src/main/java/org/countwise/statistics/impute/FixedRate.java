package org.countwise.statistics.impute;

import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.MarginalModel;

/** In every arm, and whatever the covariates, the rate for one unit of exposure is this one. The dispersion is the reference arm's. */
record FixedRate(double rate) implements Assumption {
    @Override
    public CellLaw law(MarginalModel model, int participant, int trigger, int visit) {
        return model.law(participant, visit, Math.log(rate), 0);
    }
}
