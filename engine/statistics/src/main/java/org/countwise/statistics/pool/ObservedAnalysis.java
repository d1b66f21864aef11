package org.countwise.statistics.pool;

import org.countwise.shared.plan.Plan;
import org.countwise.shared.result.Observed;
import org.countwise.shared.result.Summary;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.analyse.Analyser;
import org.countwise.statistics.analyse.ZeroCheck;

/** Analyses the observed counts alone. */
public final class ObservedAnalysis {
    private ObservedAnalysis() {}

    public static Observed of(Plan plan, Trial trial) {
        Summary summary = plan.analysis().external()
                ? null
                : Pooler.of(plan.pooling(), trial).observed(new Analyser(trial, plan.analysis()).observed());
        return new Observed(summary, ZeroCheck.of(trial, plan.seed()).orElse(null));
    }
}
