package org.countwise.statistics.impute;

import org.countwise.statistics.model.Parameters;

/** Keeps the effect reached before the trigger: r(j) + tau(D − 1), or r(j) when D is the first visit. */
record CopyIncrements() implements Assumption {
    @Override
    public double logRate(Parameters draw, int participant, int trigger, int visit) {
        return draw.referenceLogRate(participant, visit) + (trigger == 0 ? 0 : draw.effect(participant, trigger - 1));
    }

    @Override
    public double kappaShare(int trigger, int visit) {
        return trigger == 0 ? 0 : 1;
    }
}
