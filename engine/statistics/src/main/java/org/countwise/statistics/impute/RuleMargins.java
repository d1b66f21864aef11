package org.countwise.statistics.impute;

import java.util.IdentityHashMap;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.model.Parameters;

/** The marginal locations that one rule gives the cells of one trial. */
public final class RuleMargins {
    private final RuleId id;
    private final Trial trial;
    private final Assumption[] assumptions;
    private final double[] multipliers;

    public RuleMargins(Scenario scenario, Trial trial) {
        id = scenario.id();
        this.trial = trial;
        assumptions = new Assumption[trial.size()];
        multipliers = new double[trial.size()];
        Rule[] followed = scenario.rule().resolve(trial);
        IdentityHashMap<Rule, double[]> byArm = new IdentityHashMap<>();
        for (int i = 0; i < followed.length; i++) {
            assumptions[i] = Assumption.of(followed[i]);
            multipliers[i] = byArm.computeIfAbsent(followed[i], r -> r.multipliers(trial.arms()))[trial.arm()[i]];
        }
    }

    RuleId id() {
        return id;
    }

    /** The location under which a given count is conditioned on. The rate multiplier has no part in it. */
    double conditioningLocation(Parameters draw, int participant, int visit) {
        int trigger = trial.trigger()[participant];
        if (visit < trigger && !reachesBack(participant)) {
            return draw.assignedLocation(participant, visit);
        }
        return draw.location(participant, visit, assumptions[participant].logRate(draw, participant, trigger, visit));
    }

    double imputationLocation(Parameters draw, int participant, int visit) {
        return conditioningLocation(draw, participant, visit)
                * (visit < trial.trigger()[participant] ? 1 : multipliers[participant]);
    }

    /** Whether the participant's retained counts have other margins than they had in the fit. */
    boolean reachesBack(int participant) {
        return assumptions[participant].reachesBack()
                && trial.arm()[participant] > 0
                && trial.trigger()[participant] < trial.visitCount();
    }
}
