package org.countwise.statistics.impute;

import org.countwise.statistics.model.Parameters;

/** r(j) at every visit, as if the participant had been in the reference arm throughout. */
record CopyReference() implements Assumption {
    @Override
    public double logRate(Parameters draw, int participant, int trigger, int visit) {
        return draw.referenceLogRate(participant, visit);
    }

    @Override
    public boolean reachesBack() {
        return true;
    }

    @Override
    public double kappaShare(int trigger, int visit) {
        return 0;
    }
}
