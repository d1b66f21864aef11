package org.countwise.shared.event;

import java.util.List;
import java.util.Map;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.SamplerSpec;
import org.countwise.shared.trial.Trial;

/**
 * All that the pooler needs of a fit, but for the trace.
 *
 * @param inputs the SHA-256 of the plan and of each data file
 * @param traceParts how many {@link TracePart}s hold the draws
 * @param seconds how long each stage of the fit took
 */
public record FitSummary(
        String analysisId,
        Plan plan,
        Trial trial,
        Map<String, String> inputs,
        List<Parameter> posterior,
        Sampling sampler,
        ModelChecks checks,
        List<String> warnings,
        int traceParts,
        Map<String, Double> seconds)
        implements Event {

    /** One parameter's posterior, with a 95% interval and its diagnostics. */
    public record Parameter(
            String name,
            double mean,
            double sd,
            double lower,
            double median,
            double upper,
            double rhat,
            double essBulk,
            double essTail,
            double mcse) {}

    /** What the sampler did: iterations for each chain, and the share of each kind of move that was accepted. */
    public record Sampling(
            SamplerSpec.Method method, int chains, int warmup, int draws, Map<String, Double> acceptance) {}

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public String part() {
        return "summary";
    }
}
