package org.countwise.statistics.impute;

import org.countwise.statistics.model.Parameters;

/** The participant's own arm's log rate at D − 1, in every arm. Validation refuses it where D is the first visit. */
record LastMeanCarriedForward() implements Assumption {
    @Override
    public double logRate(Parameters draw, int participant, int trigger, int visit) {
        return draw.assignedLogRate(participant, trigger - 1);
    }
}
