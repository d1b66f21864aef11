package org.countwise.cli.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.countwise.fit.DrawBatches;
import org.countwise.fit.Fit;
import org.countwise.fit.Submission;
import org.countwise.impute.conditional.Imputer;
import org.countwise.impute.rules.RuleMargins;
import org.countwise.pooling.analysis.Analyser;
import org.countwise.pooling.results.Details;
import org.countwise.pooling.results.Observed;
import org.countwise.pooling.results.ResultFiles;
import org.countwise.pooling.results.Results;
import org.countwise.pooling.rubin.Pooler;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.Draw;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.event.TracePart;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.text.Sha256;
import org.countwise.shared.trial.Trial;
import org.countwise.shared.work.NotConvergedException;
import org.countwise.shared.work.Progress;
import org.countwise.shared.work.Stopwatch;
import org.countwise.shared.work.Workers;
import org.jspecify.annotations.Nullable;

/** The services' own steps, called in turn in this process: fit, impute, analyse and pool. */
public final class LocalRun implements Details {
    private static final String ID = "local";

    private final Fit fit;
    private final Plan plan;
    private final Trial trial;
    private final Pooler pooler;
    private final Imputer imputer;
    private final Map<String, RuleMargins> margins = new ConcurrentHashMap<>();
    private final Map<String, TreeMap<Integer, AnalysisResult>> analyses = new HashMap<>();
    private final Map<String, RubinSummary> pooled = new ConcurrentHashMap<>();

    private LocalRun(Fit fit) {
        this.fit = fit;
        plan = fit.summary().plan();
        trial = fit.summary().trial();
        pooler = new Pooler(ID, trial, plan.pooling());
        imputer = new Imputer(trial, plan.imputationModel(), plan.seed());
    }

    /** Runs the analysis and puts its files in the folder. */
    public static Outcome run(Submission submission, ResultFolder folder, Workers workers, Progress progress) {
        Results results = results(submission, workers, progress);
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
        List<String> warnings = new ArrayList<>(results.warnings());
        warnings.addAll(folder.commit(ResultFiles.manifest(results, digests, watch.seconds())));
        return new Outcome(results.reported(), results.tippingSentences(), warnings);
    }

    public static Results results(Submission submission, Workers workers, Progress progress) {
        return new LocalRun(Fit.of(ID, submission, workers, progress)).analyse(workers, progress);
    }

    private Results analyse(Workers workers, Progress progress) {
        Stopwatch watch = new Stopwatch();
        DrawBatches batches = new DrawBatches(ID, 1, plan, trial, plan.ruleSet());
        AtomicReference<@Nullable Observed> observed = new AtomicReference<>();
        AtomicLong done = new AtomicLong();
        workers.forEach(batches.size() + 1, k -> {
            if (k == 0) {
                observed.set(Observed.of(ID, plan, trial));
            } else if (!plan.analysis().external()) {
                Imputer.complete(batches.get(k - 1, this::draw), dataset -> {
                    add(Analyser.analyse(dataset).withoutCounts());
                    progress.report("Imputing and analysing", done.incrementAndGet(), batches.datasets());
                });
            }
        });
        for (String rule : plan.ruleSet().names()) {
            RubinSummary summary = pooled.get(rule);
            if (summary != null && summary.failure() != null) {
                throw new NotConvergedException(summary.failure());
            }
        }
        watch.lap("imputeAndAnalyse");
        Set<String> named = plan.rules().stream().map(Rule::id).collect(Collectors.toSet());
        return new Results(
                fit.summary(),
                requireNonNull(observed.get()),
                List.of(plan.ruleSet()),
                pooled,
                named,
                watch.seconds(),
                this);
    }

    /** Pools a rule when its last analysis is in. A grid point's analyses are then let go. */
    private void add(AnalysisResult result) {
        Grid.Point point;
        List<AnalysisResult> complete;
        synchronized (analyses) {
            TreeMap<Integer, AnalysisResult> byImputation =
                    analyses.computeIfAbsent(result.rule(), rule -> new TreeMap<>());
            byImputation.put(result.imputation(), result);
            if (byImputation.size() < plan.imputations()) {
                return;
            }
            complete = List.copyOf(byImputation.values());
            point = plan.ruleSet().pointNamed(result.rule()).orElse(null);
            if (point != null) {
                analyses.remove(result.rule());
            }
        }
        pooled.put(result.rule(), pooler.pool(1, result.rule(), point, complete));
    }

    private Draw draw(int imputation) {
        return fit.draws().get(imputation - 1);
    }

    @Override
    public TracePart trace(int part) {
        return fit.trace().get(part - 1);
    }

    @Override
    public List<AnalysisResult> analyses(String rule) {
        return List.copyOf(requireNonNull(analyses.get(rule)).values());
    }

    /** Imputing is cheap and repeats exactly, so the counts are made again and never held. */
    @Override
    public int[] imputedCounts(String rule, int imputation) {
        RuleMargins margin = margins.computeIfAbsent(
                rule,
                name -> new RuleMargins(
                        plan.rules().stream()
                                .filter(r -> r.id().equals(name))
                                .findFirst()
                                .orElseThrow(),
                        trial));
        return trial.imputedOf(imputer.from(draw(imputation)).apply(margin));
    }
}
