package org.countwise.pooling.results;

import org.countwise.pooling.analysis.Analyser;
import org.countwise.pooling.analysis.ZeroCheck;
import org.countwise.pooling.rubin.Pooler;
import org.countwise.shared.event.ModelChecks;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/**
 * What comes from the observed counts alone.
 *
 * @param summary null when the analyses are external
 * @param zeroCheck null when its working model did not converge
 */
public record Observed(@Nullable RubinSummary summary, ModelChecks.@Nullable Check zeroCheck) {
    public static Observed of(String analysisId, Plan plan, Trial trial) {
        RubinSummary summary = plan.analysis().external()
                ? null
                : new Pooler(analysisId, trial, plan.pooling())
                        .observed(Analyser.estimate(trial, trial.count(), plan.analysis())
                                .orElse(null));
        return new Observed(summary, ZeroCheck.of(trial, plan.seed()).orElse(null));
    }
}
