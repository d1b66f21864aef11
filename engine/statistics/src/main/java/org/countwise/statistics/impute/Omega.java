package org.countwise.statistics.impute;

import org.countwise.shared.plan.PerVisit;
import org.countwise.statistics.model.Parameters;

/** The paper's family: r(j) + (1 − omega(j)) tau(j). */
record Omega(PerVisit omega) implements Assumption {
    @Override
    public double logRate(Parameters draw, int participant, int trigger, int visit) {
        return draw.referenceLogRate(participant, visit) + (1 - omega.at(visit)) * draw.effect(participant, visit);
    }

    @Override
    public double kappaShare(int trigger, int visit) {
        return 1 - omega.at(visit);
    }
}
