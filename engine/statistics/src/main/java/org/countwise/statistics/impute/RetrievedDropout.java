package org.countwise.statistics.impute;

import org.countwise.statistics.model.Parameters;

/** r(j) + gamma, in every arm: the rate of those in the same arm whose counts were recorded from their trigger onward. */
record RetrievedDropout() implements Assumption {
    @Override
    public double logRate(Parameters draw, int participant, int trigger, int visit) {
        return draw.referenceLogRate(participant, visit) + draw.laterEffect(participant);
    }
}
