package org.countwise.impute.rules;

import java.util.IdentityHashMap;
import org.countwise.shared.model.Parameters;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.trial.Trial;

/** The marginal means that one rule gives the cells of one trial. */
public final class RuleMargins {
    private final Trial trial;
    private final Assumption[] assumptions;
    private final double[] multipliers;

    public RuleMargins(Rule rule, Trial trial) {
        this.trial = trial;
        assumptions = new Assumption[trial.size()];
        multipliers = new double[trial.size()];
        Rule[] followed = rule.resolve(trial);
        IdentityHashMap<Rule, double[]> byArm = new IdentityHashMap<>();
        for (int i = 0; i < followed.length; i++) {
            assumptions[i] = Assumption.of(followed[i]);
            multipliers[i] = byArm.computeIfAbsent(followed[i], r -> r.multipliers(trial.arms()))[trial.arm()[i]];
        }
    }

    /** The mean under which a given count is conditioned on. The rate multiplier has no part in it. */
    public double conditioningMean(Parameters draw, int participant, int visit) {
        int trigger = trial.trigger()[participant];
        if (visit < trigger && !reachesBack(participant)) {
            return draw.assignedMean(participant, visit);
        }
        return trial.exposureAt(participant, visit)
                * Math.exp(assumptions[participant].logRate(draw, participant, trigger, visit));
    }

    public double imputationMean(Parameters draw, int participant, int visit) {
        return conditioningMean(draw, participant, visit)
                * (visit < trial.trigger()[participant] ? 1 : multipliers[participant]);
    }

    /** Whether the participant's retained counts have other margins than they had in the fit. */
    public boolean reachesBack(int participant) {
        return assumptions[participant].reachesBack()
                && trial.arm()[participant] > 0
                && trial.trigger()[participant] < trial.visitCount();
    }
}
