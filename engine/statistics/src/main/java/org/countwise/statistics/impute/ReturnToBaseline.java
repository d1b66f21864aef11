package org.countwise.statistics.impute;

import org.countwise.statistics.model.Parameters;

/** In every arm, r(j) shifted so that the mean rate over all participants is their mean baseline rate. */
record ReturnToBaseline() implements Assumption {
    @Override
    public double logRate(Parameters draw, int participant, int trigger, int visit) {
        return draw.referenceLogRate(participant, visit) + draw.baselineShift(visit);
    }
}
