package org.countwise.shared.event;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import org.countwise.shared.fit.Cautions;
import org.countwise.shared.fit.FittedModel;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.fit.ParameterSummary;
import org.countwise.shared.fit.Sampling;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.result.Provenance;
import org.countwise.shared.text.Product;
import org.countwise.shared.trial.Accounting;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/**
 * A {@link FittedModel}.
 *
 * @param fittedBy the version that sampled, and {@code platform} its Java; null for 1.0.0
 * @param traceParts how many {@link TracePart}s hold the draws
 */
public record FitSummary(
        String analysisId,
        Plan plan,
        Trial trial,
        Map<String, String> inputs,
        List<ParameterSummary> posterior,
        Sampling sampler,
        ModelChecks checks,
        @Nullable Cautions cautions,
        List<String> warnings,
        @Nullable Accounting accounting,
        @Nullable String release,
        @Nullable String fittedBy,
        @Nullable String platform,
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
                Product.VERSION,
                Provenance.THIS_PLATFORM,
                traceParts,
                model.seconds());
    }

    public FittedModel model() {
        return new FittedModel(
                new Submission(plan, trial, inputs, warnings, requireNonNullElse(accounting, Accounting.NONE), release),
                posterior,
                sampler,
                checks,
                requireNonNullElse(cautions, Cautions.NONE),
                seconds);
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
