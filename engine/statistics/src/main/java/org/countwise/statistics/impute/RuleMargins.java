package org.countwise.statistics.impute;

import java.util.IdentityHashMap;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.ParticipantLaws;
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
        IdentityHashMap<Rule, Assumption> made = new IdentityHashMap<>();
        IdentityHashMap<Rule, double[]> byArm = new IdentityHashMap<>();
        for (int i = 0; i < followed.length; i++) {
            assumptions[i] = made.computeIfAbsent(followed[i], rule -> Assumption.of(rule, trial.arms()));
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

    /** One participant's margins at one posterior draw. */
    ParticipantLaws of(Parameters draw, int participant) {
        Assumption assumption = assumptions[participant];
        int trigger = trial.trigger()[participant];
        boolean changesEarlier =
                assumption.changesEarlierMargins() && trial.arm()[participant] > 0 && trigger < trial.visitCount();
        return new AssumedLaws(
                draw,
                assumption,
                participant,
                trigger,
                trial.retainsPartAtTrigger(participant),
                changesEarlier,
                multipliers[participant]);
    }
}
