package org.countwise.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.input.TrialFiles;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.output.completed.CompletedWriter;
import org.countwise.output.files.ResultFiles;
import org.countwise.output.files.ResultFolder;
import org.countwise.output.prose.TippingSentences;
import org.countwise.output.prose.Warnings;
import org.countwise.output.results.BulkResults;
import org.countwise.output.results.Results;
import org.countwise.output.table.ResultTable;
import org.countwise.shared.fit.FittedModel;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.fit.TraceSlice;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.ObservedResults;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.result.Provenance;
import org.countwise.shared.text.Sha256;
import org.countwise.shared.trial.Dataset;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.check.CheckedFit;
import org.countwise.statistics.pool.ObservedAnalysis;
import org.countwise.statistics.pool.Pooler;
import org.countwise.statistics.sampler.SamplingLimits;
import org.countwise.statistics.work.NotConvergedException;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Stopwatch;
import org.countwise.statistics.work.Workers;

/** Runs a plan in this process. It holds one checked fit, from which it computes and writes the results under any rules. */
public final class LocalRun {
    private final FittedModel model;
    private final Pipeline pipeline;

    private LocalRun(CheckedFit fit) {
        model = fit.model();
        pipeline = new Pipeline(model.trial(), model.plan().fitSpec(), fit.posterior());
    }

    /** Reads the trial, and refuses what {@link #fit} would refuse. */
    public static ValidatedTrial check(TrialFiles files) {
        ValidatedTrial validated = files.read();
        refuseWhatCannotRun(validated.trial(), validated.plan());
        return validated;
    }

    public static LocalRun fit(Submission submission, Workers workers, Progress progress) {
        refuseWhatCannotRun(submission.trial(), submission.plan());
        return new LocalRun(CheckedFit.of(submission, workers, progress));
    }

    /** Refuses a fit that is past the limits, or whose completed datasets could not be written once it had ended. */
    private static void refuseWhatCannotRun(Trial trial, Plan plan) {
        SamplingLimits.check(trial, plan.fitSpec());
        CompletedWriter.of(plan);
    }

    /** Runs the whole plan, and puts its files in the folder. */
    public static RunOutcome run(Submission submission, ResultFolder folder, Workers workers, Progress progress) {
        return write(
                fit(submission, workers, progress).analyse(submission.plan().ruleSet(), workers, progress),
                folder,
                workers,
                progress);
    }

    public FittedModel model() {
        return model;
    }

    public Pipeline pipeline() {
        return pipeline;
    }

    /** Returns the results that the plan would give with these rules, and records that plan in their manifest. It throws only if every rule fails. */
    public Results analyse(RuleSet rules, Workers workers, Progress progress) {
        return analyse(rules, List.of(), Provenance.local(), workers, progress);
    }

    /** The same, with revisions that were added after the fit, as the services would have computed them. */
    Results analyse(RuleSet rules, List<RuleSet> added, Provenance provenance, Workers workers, Progress progress) {
        FittedModel fit = under(rules);
        Plan plan = fit.plan();
        Workload workload = fit.submission()
                .workload(Stream.concat(Stream.of(rules), added.stream()).toList());
        Stopwatch watch = new Stopwatch();
        List<Scenario> scenarios = workload.revisions().keySet().stream()
                .flatMap(revision -> workload.scenarios(revision).stream())
                .toList();
        Workers.Task<ObservedResults> observed = workers.start(() -> ObservedAnalysis.of(fit.submission()));
        Pipeline.Pooled pooled =
                pipeline.analyse(scenarios, plan.analysis(), Pooler.of(plan, fit.trial(), workload), workers, progress);
        Map<RuleId, PooledResult> summaries = new HashMap<>(pooled.summaries());
        workload.revisions().tailMap(2).keySet().stream()
                .filter(revision -> !workload.estimandsOf(revision).isEmpty())
                .map(revision -> ObservedAnalysis.of(plan, fit.trial(), workload, revision))
                .forEach(summary -> summaries.put(summary.rule(), summary));
        if (scenarios.stream()
                .allMatch(scenario ->
                        requireNonNull(pooled.summaries().get(scenario.id())).failure() != null)) {
            throw new NotConvergedException(requireNonNull(
                    requireNonNull(pooled.summaries().get(scenarios.get(0).id()))
                            .failure()));
        }
        Map<RuleId, IntFunction<Dataset>> datasets = workload.rules().stream()
                .filter(rule ->
                        requireNonNull(pooled.summaries().get(rule.id())).failure() == null)
                .collect(Collectors.toMap(Rule::id, rule -> pipeline.datasets(Scenario.of(rule))));
        BulkResults details = new BulkResults() {
            @Override
            public Stream<TraceSlice> trace() {
                return pipeline.posterior().trace().stream();
            }

            @Override
            public List<Analysis> analyses(RuleId rule) {
                return requireNonNull(pooled.analyses().get(rule));
            }

            @Override
            public int[] imputedCounts(RuleId rule, int imputation) {
                return requireNonNull(datasets.get(rule)).apply(imputation).imputedCounts();
            }
        };
        ObservedResults finished = observed.await();
        watch.lap("imputeAndAnalyse");
        return new Results(fit, finished, workload, summaries, datasets.keySet(), watch.seconds(), provenance, details);
    }

    private FittedModel under(RuleSet rules) {
        return rules.equals(model.plan().ruleSet())
                ? model
                : model.with(model.submission().with(model.plan().with(rules)));
    }

    public static RunOutcome write(Results results, ResultFolder folder, Workers workers, Progress progress) {
        Stopwatch watch = new Stopwatch();
        List<Map.Entry<String, Sha256.Content>> files =
                List.copyOf(ResultFiles.of(results).entrySet());
        Map<String, String> digests = new ConcurrentHashMap<>();
        workers.forEach(files.size(), k -> {
            digests.put(
                    files.get(k).getKey(),
                    folder.stage(files.get(k).getKey(), files.get(k).getValue()));
            progress.report("Writing", digests.size(), files.size());
        });
        watch.lap("write");
        List<String> warnings = new ArrayList<>(Warnings.of(results));
        warnings.addAll(folder.commit(ResultFiles.manifest(results, digests, watch.seconds())));
        return new RunOutcome(
                ResultTable.of(results),
                TippingSentences.of(results),
                warnings,
                results.failures().stream().findFirst().orElse(null),
                results.plan().analysis().external());
    }
}
