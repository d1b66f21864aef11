package org.countwise.fit;

import java.util.ArrayList;
import java.util.List;
import org.countwise.fit.checks.PredictiveChecks;
import org.countwise.fit.sampler.Posterior;
import org.countwise.fit.sampler.PosteriorSampler;
import org.countwise.shared.event.Draw;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.ModelChecks;
import org.countwise.shared.event.TracePart;
import org.countwise.shared.model.ModelLayout;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.work.Progress;
import org.countwise.shared.work.Stopwatch;
import org.countwise.shared.work.Workers;

/** A finished fit: its summary, its whole trace and the joint draws to impute from. */
public record Fit(FitSummary summary, List<TracePart> trace, List<Draw> draws) {
    private static final int VALUES_IN_A_PART = 40_000;

    /** Samples the posterior and checks the model, or throws {@link NotConvergedException}. */
    public static Fit of(String analysisId, Submission submission, Workers workers, Progress progress) {
        Plan plan = submission.plan();
        ModelLayout layout = new ModelLayout(submission.trial(), plan.imputationModel());
        Stopwatch watch = new Stopwatch();
        Posterior posterior = new PosteriorSampler(
                        layout, plan.imputationModel().priors(), plan.sampler(), plan.imputations(), plan.seed())
                .sample(workers, progress);
        watch.lap("sample");
        ModelChecks checks = PredictiveChecks.run(layout, posterior, plan.seed(), workers, progress);
        watch.lap("check");
        List<TracePart> trace = parts(analysisId, posterior.chains(), Math.max(1, VALUES_IN_A_PART / layout.size()));
        List<String> warnings = new ArrayList<>(submission.warnings());
        warnings.addAll(posterior.warnings());
        FitSummary summary = new FitSummary(
                analysisId,
                plan,
                submission.trial(),
                submission.inputs(),
                posterior.summary(),
                posterior.sampling(),
                checks,
                warnings,
                trace.size(),
                watch.seconds());
        return new Fit(summary, trace, posterior.selected());
    }

    private static List<TracePart> parts(String analysisId, List<List<double[]>> chains, int rows) {
        List<TracePart> parts = new ArrayList<>();
        for (int chain = 0; chain < chains.size(); chain++) {
            List<double[]> draws = chains.get(chain);
            for (int first = 0; first < draws.size(); first += rows) {
                double[][] slice = draws.subList(first, Math.min(draws.size(), first + rows))
                        .toArray(new double[0][]);
                parts.add(new TracePart(analysisId, parts.size() + 1, chain + 1, first + 1, slice));
            }
        }
        return parts;
    }
}
