package org.countwise.statistics.impute;

import java.util.IdentityHashMap;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.Parameters;

/** The margins that one rule gives the cells of one trial. */
public final class RuleMargins {
    private final RuleId id;
    private final Trial trial;
    private final Assumption[] assumptions;
    private final double[] multipliers;
    private final boolean multiplied;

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
        multiplied = IntStream.range(0, multipliers.length)
                .anyMatch(i -> multipliers[i] != 1 && trial.trigger()[i] < trial.visitCount());
    }

    RuleId id() {
        return id;
    }

    /** Whether a rate multiplier acts on anybody. */
    boolean multiplied() {
        return multiplied;
    }

    /** The law under which a given count, or a period that was cut short, is conditioned on. The rate multiplier has no part in it. */
    CellLaw conditioning(Parameters draw, int participant, int visit) {
        boolean before = visit < trial.trigger()[participant] + (trial.wasCutShort(participant) ? 1 : 0);
        return before && !reachesBack(participant)
                ? draw.assigned(participant, visit)
                : assumed(draw, participant, visit);
    }

    private CellLaw assumed(Parameters draw, int participant, int visit) {
        Assumption assumption = assumptions[participant];
        int trigger = trial.trigger()[participant];
        return draw.law(
                participant,
                visit,
                assumption.logRate(draw, participant, trigger, visit),
                assumption.kappaShare(trigger, visit));
    }

    CellLaw imputation(Parameters draw, int participant, int visit) {
        return visit < trial.trigger()[participant]
                ? conditioning(draw, participant, visit)
                : assumed(draw, participant, visit).times(multipliers[participant]);
    }

    /** Whether the participant's retained counts have other margins than they had in the fit. */
    boolean reachesBack(int participant) {
        return assumptions[participant].reachesBack()
                && trial.arm()[participant] > 0
                && trial.trigger()[participant] < trial.visitCount();
    }
}
