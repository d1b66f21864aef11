package org.countwise.shared.event;

import java.util.List;
import java.util.Map;
import org.countwise.shared.fit.FitOutline;
import org.countwise.shared.fit.FittedModel;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.fit.ParameterSummary;
import org.countwise.shared.fit.SamplerRun;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.fit.WeakDataSigns;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.result.Provenance;
import org.countwise.shared.text.Default;
import org.countwise.shared.text.Product;
import org.countwise.shared.trial.Disposition;
import org.countwise.shared.trial.Trial;

/**
 * The event that publishes a {@link FittedModel}.
 *
 * @param fittedBy the version that ran the sampler
 * @param platform the Java that it ran on
 * @param traceParts how many {@link TracePart}s hold the draws
 */
public record FitSummary(
        String analysisId,
        Plan plan,
        Trial trial,
        Map<String, String> inputs,
        List<ParameterSummary> posterior,
        SamplerRun sampler,
        ModelChecks checks,
        WeakDataSigns cautions,
        List<String> warnings,
        Disposition accounting,
        String release,
        @Default("true") boolean defaultEstimand,
        String fittedBy,
        String platform,
        int traceParts,
        Map<String, Double> seconds)
        implements Event {

    public static FitSummary of(String analysisId, FittedModel model, int traceParts) {
        return new FitSummary(
                analysisId,
                model.plan(),
                model.trial(),
                model.submission().inputs(),
                model.posterior(),
                model.sampler(),
                model.checks(),
                model.cautions(),
                model.submission().warnings(),
                model.submission().accounting(),
                model.submission().release(),
                model.submission().defaultEstimand(),
                Product.VERSION,
                Provenance.THIS_PLATFORM,
                traceParts,
                model.seconds());
    }

    public FittedModel model() {
        return new FittedModel(
                new Submission(plan, trial, inputs, warnings, accounting, release, defaultEstimand),
                posterior,
                sampler,
                checks,
                cautions,
                seconds);
    }

    public FitOutline outline() {
        return new FitOutline(plan, release, defaultEstimand, inputs, traceParts);
    }

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public String part() {
        return "summary";
    }
}
