package org.countwise.statistics.impute;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.Dataset;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Subsets;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.ConditionalImputer;
import org.countwise.statistics.model.LinearPredictor;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.model.Parameters;
import org.countwise.statistics.work.NotConvergedException;
import org.jspecify.annotations.Nullable;

/**
 * Completes one trial from posterior draws. A rule gives each count its margin, and the model's dependence draws the counts. Every rule sees
 * the same random numbers, even one that is asked for later.
 */
public final class Imputer {
    /** A covariate that raises a log rate by this much is named when a count overflows. */
    private static final double SUSPECT_SHIFT = 5;

    private final Trial trial;
    private final ModelLayout layout;
    private final ConditionalImputer conditional;
    private final int latentSize;

    /** The participants who have something to impute. */
    private final int[] incomplete;

    public Imputer(Trial trial, ImputationModel model, long seed) {
        this(new ModelLayout(trial, model), seed);
    }

    public Imputer(ModelLayout layout, long seed) {
        this.layout = layout;
        trial = layout.trial();
        conditional = layout.dependence().imputer(trial, seed);
        latentSize = layout.dependence().latentSize(trial);
        incomplete = Subsets.where(trial.size(), trial::needsImputing);
    }

    /** Makes the dataset of each draw and scenario in turn, so that only one is in memory. */
    public void complete(List<Draw> draws, List<Scenario> scenarios, DatasetSink sink) {
        List<RuleMargins> rules = scenarios.stream()
                .map(scenario -> new RuleMargins(scenario, trial))
                .toList();
        for (Draw draw : draws) {
            Function<RuleMargins, Dataset> imputation = from(draw);
            for (int r = 0; r < rules.size(); r++) {
                Scenario scenario = scenarios.get(r);
                Dataset dataset;
                try {
                    dataset = imputation.apply(rules.get(r));
                } catch (NotConvergedException e) {
                    sink.lose(
                            scenario,
                            draw.imputation(),
                            scenario.id() instanceof RuleId.Resampled
                                    ? "the sample could not be imputed"
                                    : String.valueOf(e.getMessage()));
                    continue;
                }
                sink.accept(scenario, dataset);
            }
        }
    }

    /** Completes a trial or a bootstrap sample. When {@code lost} says why a sample could not be fitted, each of its datasets is reported as lost. */
    public static void complete(
            Trial trial,
            ImputationModel model,
            long seed,
            List<Draw> draws,
            @Nullable String lost,
            List<Scenario> scenarios,
            DatasetSink sink) {
        if (lost == null) {
            new Imputer(trial, model, seed).complete(draws, scenarios, sink);
        } else {
            draws.forEach(draw -> scenarios.forEach(scenario -> sink.lose(scenario, draw.imputation(), lost)));
        }
    }

    /** Returns the function that completes the trial under any rule, from one draw. */
    public Function<RuleMargins, Dataset> from(Draw draw) {
        if (draw.latent().length != latentSize) {
            throw new IllegalArgumentException(
                    "a draw has " + draw.latent().length + " latent values, not " + latentSize);
        }
        Parameters parameters = new Parameters(layout, draw.parameters());
        ConditionalImputer.ForDraw imputer = conditional.forDraw(draw, parameters);
        return rule -> {
            int[] counts = trial.count().clone();
            for (int i : incomplete) {
                imputer.impute(i, rule.of(parameters, i), counts);
                for (int j = 0; j < trial.visitCount(); j++) {
                    if (counts[trial.cell(i, j)] == Integer.MAX_VALUE && trial.isImputed(i, j)) {
                        throw overflow(draw, i, j);
                    }
                }
            }
            return new Dataset(rule.id(), draw.imputation(), trial, counts, rule.multiplied());
        };
    }

    /** The error names the covariate that raises the rate most, if one raises it by much. It is published, so it names no participant. */
    private NotConvergedException overflow(Draw draw, int i, int j) {
        LinearPredictor predictor = layout.predictor();
        Design design = predictor.design();
        String suspect = IntStream.range(0, design.columns())
                .boxed()
                .max(Comparator.comparingDouble(k -> predictor.covariateShift(draw.parameters(), i, j, k)))
                .filter(k -> predictor.covariateShift(draw.parameters(), i, j, k) > SUSPECT_SHIFT)
                .map(
                        k -> "That participant's "
                                + Labels.printable(design.names().get(k)) + " is "
                                + (design.value(i, k) > design.centre()[k] ? "far above" : "far below")
                                + " the others'. Correct it if it is wrong, list it in data.missing if it is a code, or give the covariate a transform.")
                .orElse(
                        "Look for a rateMultiplier or a plannedExposure that is far too large, or for a visit or a covariate level that the retained counts hardly inform.");
        return new NotConvergedException(
                "An imputed count at visit " + Labels.quote(trial.visits().get(j)) + " passed two billion. " + suspect);
    }
}
