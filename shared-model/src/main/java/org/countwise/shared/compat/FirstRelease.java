package org.countwise.shared.compat;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.CompletedDataset;
import org.countwise.shared.event.DrawBatch;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.RequestedEstimands;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.fit.FitOutline;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.fit.ParameterSummary;
import org.countwise.shared.fit.SamplerRun;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.fit.WeakDataSigns;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.result.Provenance;
import org.countwise.shared.text.Default;
import org.countwise.shared.trial.Disposition;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/**
 * The records of release 1.0.0, frozen, each with the way to today's record. Release 1.1.0 wrote the same records while replicas of 1.0.0 ran beside
 * it, with a few more fields, which are the nullable ones here.
 */
final class FirstRelease {
    static final String VERSION = Release.FIRST.toString();

    private FirstRelease() {}

    /** A frozen record. */
    interface Frozen {
        Object upcast();
    }

    /** Release 1.0.0 had no estimands, so its plans have no default one. */
    record SubmissionV1(
            Plan plan,
            Trial trial,
            Map<String, String> inputs,
            List<String> warnings,
            @Nullable Disposition accounting) implements Frozen {
        @Override
        public Submission upcast() {
            return new Submission(
                    plan, trial, inputs, warnings, requireNonNullElse(accounting, Disposition.NONE), VERSION, false);
        }
    }

    record FitOutlineV1(Plan plan, Map<String, String> inputs, int traceParts) implements Frozen {
        @Override
        public FitOutline upcast() {
            return new FitOutline(plan, VERSION, false, inputs, traceParts);
        }
    }

    record FitSummaryV1(
            String analysisId,
            Plan plan,
            Trial trial,
            Map<String, String> inputs,
            List<ParameterSummary> posterior,
            SamplerRun sampler,
            ModelChecks checks,
            @Nullable WeakDataSigns cautions,
            List<String> warnings,
            @Nullable Disposition accounting,
            @Nullable String fittedBy,
            @Nullable String platform,
            int traceParts,
            Map<String, Double> seconds)
            implements Frozen {
        @Override
        public FitSummary upcast() {
            return new FitSummary(
                    analysisId,
                    plan,
                    trial,
                    inputs,
                    posterior,
                    sampler,
                    checks,
                    requireNonNullElse(cautions, WeakDataSigns.NONE),
                    warnings,
                    requireNonNullElse(accounting, Disposition.NONE),
                    VERSION,
                    false,
                    requireNonNullElse(fittedBy, VERSION),
                    requireNonNullElse(platform, "not recorded"),
                    traceParts,
                    seconds);
        }
    }

    record DrawBatchV1(
            String analysisId,
            int revision,
            int number,
            Trial trial,
            ImputationModel imputationModel,
            AnalysisSpec analysis,
            boolean keepCounts,
            long seed,
            List<Rule> rules,
            List<Draw> draws)
            implements Frozen {
        @Override
        public DrawBatch upcast() {
            return new DrawBatch(
                    analysisId,
                    revision,
                    number,
                    trial,
                    imputationModel,
                    analysis,
                    keepCounts,
                    seed,
                    rules,
                    Collections.nCopies(rules.size(), questions(analysis)),
                    draws,
                    null);
        }
    }

    record CompletedDatasetV1(
            String analysisId,
            int revision,
            String rule,
            int imputation,
            Trial trial,
            int[] counts,
            AnalysisSpec analysis,
            boolean keepCounts,
            @Nullable String imputedBy)
            implements Frozen {
        @Override
        public CompletedDataset upcast() {
            return new CompletedDataset(
                    analysisId,
                    revision,
                    rule,
                    imputation,
                    trial,
                    counts,
                    false,
                    analysis,
                    questions(analysis),
                    keepCounts,
                    null,
                    requireNonNullElse(imputedBy, VERSION));
        }
    }

    record AnalysisResultV1(
            String analysisId,
            int revision,
            String rule,
            int imputation,
            AnalysisResult.@Nullable VisitArrays estimates,
            @Default("[]") double[] imputedRates,
            int @Nullable [] imputedCounts,
            @Nullable String imputedBy)
            implements Frozen {
        @Override
        public AnalysisResult upcast() {
            return new AnalysisResult(
                    analysisId,
                    revision,
                    rule,
                    imputation,
                    estimates,
                    List.of(),
                    List.of(),
                    imputedRates,
                    imputedCounts,
                    null,
                    requireNonNullElse(imputedBy, VERSION),
                    VERSION);
        }
    }

    record RubinSummaryV1(
            String analysisId,
            int revision,
            String rule,
            Grid.@Nullable Point point,
            int lost,
            @Nullable String failure,
            List<RubinSummary.Effect> estimates,
            List<RubinSummary.Rate> rates,
            @Default("[]") double[] imputedRates)
            implements Frozen {
        @Override
        public RubinSummary upcast() {
            return new RubinSummary(
                    analysisId,
                    revision,
                    rule,
                    point,
                    lost,
                    failure,
                    estimates,
                    rates,
                    imputedRates,
                    List.of(),
                    List.of(),
                    List.of(),
                    revision > 1,
                    Provenance.allBy(VERSION));
        }
    }

    /** It asked for the rate ratios by visit and nothing else, unless those were left to the user. */
    private static RequestedEstimands questions(AnalysisSpec analysis) {
        return new RequestedEstimands(!analysis.external(), List.of());
    }
}
