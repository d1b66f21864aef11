package org.countwise.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.countwise.output.csv.ComparisonCsv;
import org.countwise.output.files.ResultFolder;
import org.countwise.output.results.ArmSizes;
import org.countwise.output.results.ComparedModel;
import org.countwise.output.results.EstimandResults;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.CandidateModels;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.ModelObstacles;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.check.LeaveOneOut;
import org.countwise.statistics.pool.Pooler;
import org.countwise.statistics.pool.RubinRules;
import org.countwise.statistics.work.NotConvergedException;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;

/**
 * Compares the plan's imputation model with others: how well each predicts a participant who is left out, and what each gives for the primary
 * estimand.
 *
 * @param models the best first, and those that could not be fitted last
 */
public record ModelComparison(List<ComparedModel> models, List<String> warnings) {
    /** Fits and ranks the models. It throws only if the plan's own model fails. */
    public static ModelComparison of(Submission submission, Workers workers, Progress progress) {
        Plan plan = submission.plan();
        Trial trial = submission.trial();
        ImputationModel own = plan.imputationModel();
        List<ImputationModel> candidates = Stream.concat(
                        Stream.of(own),
                        (plan.compare() == null
                                        ? CandidateModels.neighbours(own, trial.visitCount())
                                        : plan.compare().around(own))
                                .stream())
                .distinct()
                .filter(model -> model.equals(own)
                        || ModelObstacles.of(model, plan, trial).findAny().isEmpty())
                .toList();
        List<String> warnings = new ArrayList<>(submission.warnings());
        List<ComparedModel> models = new ArrayList<>();
        for (ImputationModel model : candidates) {
            Progress overall =
                    (stage, done, total) -> progress.report("Fitting models", models.size(), candidates.size());
            String name = "The model " + model.describe();
            try {
                ComparedModel found = fit(plan.with(model), trial, model.equals(own), workers, overall);
                models.add(found);
                int unreliable = requireNonNull(found.score()).unreliable();
                if (unreliable > 0) {
                    warnings.add(name + " has " + Labels.count(unreliable, "participant")
                            + " of so much influence (Pareto k above 0.7) that its elpd may be too high.");
                }
            } catch (NotConvergedException | InputException e) {
                if (model.equals(own)) {
                    throw e;
                }
                models.add(new ComparedModel(model, false, null, List.of()));
                warnings.add(name + " could not be fitted. " + e.getMessage());
            }
        }
        if (candidates.stream()
                                .map(model -> model.margin().has(MarginFamily.Trait.OUT_OF_TRIALS))
                                .distinct()
                                .count()
                        > 1
                && plan.ruleSet().rules().stream().anyMatch(Rule::multiplies)) {
            warnings.add(
                    "A rateMultiplier acts on the odds under the beta-binomial margin, and on the rate under the others, so a rule that has one assumes less under the first.");
        }
        models.sort(Comparator.comparingDouble(model -> -model.elpd()));
        return new ModelComparison(models, warnings);
    }

    private static ComparedModel fit(Plan plan, Trial trial, boolean planned, Workers workers, Progress progress) {
        Pipeline pipeline = Pipeline.fit(trial, plan.fitSpec(), workers, progress);
        LeaveOneOut score = LeaveOneOut.of(
                trial,
                plan.fitSpec(),
                pipeline.posterior(),
                workers,
                () -> progress.report("Leaving each participant out", 0, 0));
        Workload workload = new Workload(
                plan,
                plan.estimands().isEmpty() ? List.of(Estimand.OVERALL) : plan.estimands(),
                new TreeMap<>(Map.of(1, plan.ruleSet())));
        Estimand primary = workload.primary().orElseThrow();
        List<Estimand> questions = List.of(primary);
        PoolingSpec spec = plan.pooling();
        PoolingSpec.Variance method = spec.variance().get(0);
        List<Scenario> scenarios = new ArrayList<>(workload.rules().stream()
                .map(rule -> Scenario.of(rule, questions))
                .toList());
        if (method == PoolingSpec.Variance.ANCHORED) {
            scenarios.add(new Scenario(RuleId.anchor(), Rule.omega("anchor", 0), questions));
        }
        PoolingSpec leading = new PoolingSpec(
                spec.degreesOfFreedom(),
                spec.confidence(),
                spec.completeDataDf(),
                List.of(method),
                method == PoolingSpec.Variance.BOOTSTRAP ? spec.bootstrap() : null);
        Pipeline.Pooled pooled = pipeline.analyse(
                        scenarios,
                        plan.analysis(),
                        new Pooler(leading, RubinRules.standardDf(trial), questions),
                        workers,
                        progress)
                .whole();
        return new ComparedModel(
                plan.imputationModel(),
                planned,
                score,
                new EstimandResults(
                                workload,
                                leading,
                                new ArmSizes(trial, plan.analysis()),
                                List.copyOf(pooled.summaries().values()))
                        .rows(primary).stream()
                                .filter(row -> row.key().subgroup().isEmpty())
                                .toList());
    }

    /** Puts {@code comparison.csv} in the folder, and leaves all else there alone. Returns the warnings. */
    public List<String> write(ResultFolder folder) {
        folder.stage(ComparisonCsv.FILE, out -> ComparisonCsv.write(models, out));
        return Stream.concat(warnings.stream(), folder.add(ComparisonCsv.FILE, ComparisonCsv.HEADER).stream())
                .toList();
    }
}
