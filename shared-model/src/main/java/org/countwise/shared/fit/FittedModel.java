package org.countwise.shared.fit;

import java.util.List;
import java.util.Map;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.trial.Trial;

/**
 * Everything that is reported about a fit, except its posterior draws.
 *
 * @param submission the plan and trial, with the sampler's warnings added after those about the data
 * @param seconds how long each stage of the fit took
 */
public record FittedModel(
        Submission submission,
        List<ParameterSummary> posterior,
        SamplerRun sampler,
        ModelChecks checks,
        WeakDataSigns cautions,
        Map<String, Double> seconds) {
    public Plan plan() {
        return submission.plan();
    }

    public Trial trial() {
        return submission.trial();
    }

    public FittedModel with(Submission other) {
        return new FittedModel(other, posterior, sampler, checks, cautions, seconds);
    }
}
