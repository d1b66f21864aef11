package org.countwise.impute.rules;

import org.countwise.shared.model.Parameters;
import org.countwise.shared.plan.PerVisit;

/** The paper's family: r(j) + (1 − omega(j)) tau(j). */
record Omega(PerVisit omega) implements Assumption {
    @Override
    public double logRate(Parameters draw, int participant, int trigger, int visit) {
        return draw.referenceLogRate(participant, visit) + (1 - omega.at(visit)) * draw.effect(participant, visit);
    }
}
