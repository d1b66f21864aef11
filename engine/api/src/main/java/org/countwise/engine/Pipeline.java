package org.countwise.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.validate.Analysability;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.FitSpec;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Dataset;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.estimand.Analyser;
import org.countwise.statistics.impute.DatasetSink;
import org.countwise.statistics.impute.Imputer;
import org.countwise.statistics.impute.RuleMargins;
import org.countwise.statistics.pool.Pooler;
import org.countwise.statistics.sampler.BootstrapFitter;
import org.countwise.statistics.sampler.Posterior;
import org.countwise.statistics.sampler.PosteriorSampler;
import org.countwise.statistics.sampler.SamplingLimits;
import org.countwise.statistics.work.NotConvergedException;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;

/**
 * Fits, imputes, analyses and pools in one process. The command, the simulations and the Java API all go through here. The services run the
 * same steps separately, and give the same numbers.
 */
public final class Pipeline {
    /** One task imputes under at most this many rules, so that they share each draw's factorised correlation matrices. */
    private static final int MOST_RULES_IN_A_TASK = 16;

    private static final int MOST_CELLS_IN_A_TASK = 1_000_000;

    /** From twice this many draws on, a task takes several of them, so that it works out who follows which rule only once. */
    private static final int TASKS_FOR_THE_DRAWS = 100;

    /** Each scenario's pooled result and, for named rules, the analyses that were pooled. */
    public record Pooled(Map<RuleId, PooledResult> summaries, Map<RuleId, List<Analysis>> analyses) {
        /** Throws {@link NotConvergedException} when a scenario has failed. */
        public Pooled whole() {
            Optional<String> failure = summaries.values().stream()
                    .map(PooledResult::failure)
                    .filter(Objects::nonNull)
                    .sorted()
                    .findFirst();
            if (failure.isPresent()) {
                throw new NotConvergedException(failure.get());
            }
            return this;
        }
    }

    private final Trial trial;
    private final FitSpec spec;
    private final Posterior posterior;
    private final Imputer imputer;

    /** Creates a pipeline from a posterior that has already been sampled. */
    Pipeline(Trial trial, FitSpec spec, Posterior posterior) {
        this.trial = trial;
        this.spec = spec;
        this.posterior = posterior;
        imputer = new Imputer(trial, spec.model(), spec.seed());
    }

    /** Checks and fits a trial that was not read from files, such as a simulated one. It throws whatever {@code run} would throw on that trial. */
    public static Pipeline fit(Trial trial, FitSpec spec, Workers workers) {
        return fit(trial, spec, workers, Progress.NONE);
    }

    public static Pipeline fit(Trial trial, FitSpec spec, Workers workers, Progress progress) {
        check(trial, spec);
        return new Pipeline(trial, spec, new PosteriorSampler(trial, spec).sample(workers, progress));
    }

    /** The same for a posterior that is only imputed from, which needs fewer draws than one that is reported. */
    public static Pipeline fitForImputing(Trial trial, FitSpec spec, Workers workers) {
        check(trial, spec);
        return new Pipeline(
                trial, spec, PosteriorSampler.forImputing(trial, spec).sample(workers, Progress.NONE));
    }

    private static void check(Trial trial, FitSpec spec) {
        Limit.COUNT.check(
                Arrays.stream(trial.count()).max().orElse(0),
                "",
                "With rates this high or priors this wide, a trial has");
        Problems problems = new Problems();
        Analysability.check(trial.asFitted(), spec.model(), problems);
        problems.throwIfAny();
        SamplingLimits.check(trial, spec);
    }

    public Posterior posterior() {
        return posterior;
    }

    /** Returns a function from an imputation's number, from 1, to its dataset. Imputing is cheap and repeatable, so datasets are never stored. */
    public IntFunction<Dataset> datasets(Scenario scenario) {
        RuleMargins margins = new RuleMargins(scenario, trial);
        return imputation ->
                imputer.from(posterior.selected().get(imputation - 1)).apply(margins);
    }

    /** Returns a scenario's completed datasets, in order. */
    public Stream<Dataset> impute(Scenario scenario) {
        return IntStream.rangeClosed(1, posterior.selected().size()).mapToObj(datasets(scenario));
    }

    /** Imputes, analyses and pools under each scenario, and under the bootstrap if the pooler has one. A scenario that fails says so in its summary. */
    public Pooled analyse(
            List<Scenario> scenarios, AnalysisSpec analysis, Pooler pooler, Workers workers, Progress progress) {
        List<Draw> draws = posterior.selected();
        AnalysisCollector gatherer = new AnalysisCollector(pooler, draws.size());
        int each = Math.max(1, Math.min(MOST_RULES_IN_A_TASK, MOST_CELLS_IN_A_TASK / trial.count().length));
        AtomicLong done = new AtomicLong();
        DatasetSink sink = gatherer.sink(
                estimands -> new Analyser(trial, analysis, estimands),
                () -> progress.report(
                        "Imputing and analysing", done.incrementAndGet(), (long) scenarios.size() * draws.size()));
        List<List<Scenario>> rules = batches(scenarios, each);
        List<List<Draw>> drawn = batches(draws, Math.max(1, draws.size() / TASKS_FOR_THE_DRAWS));
        workers.forEach(
                rules.size() * drawn.size(),
                task -> imputer.complete(drawn.get(task % drawn.size()), rules.get(task / drawn.size()), sink));

        PoolingSpec.Bootstrap bootstrap = pooler.spec().bootstrap();
        List<Scenario> resampled = Workload.resampled(scenarios);
        if (bootstrap != null && !resampled.isEmpty() && scenarios.stream().anyMatch(gatherer::succeeded)) {
            bootstrap(bootstrap, resampled, analysis, gatherer, workers, progress);
        }
        return gatherer.pooled();
    }

    private static <T> List<List<T>> batches(List<T> all, int size) {
        return IntStream.iterate(0, from -> from < all.size(), from -> from + size)
                .mapToObj(from -> all.subList(from, Math.min(all.size(), from + size)))
                .toList();
    }

    private void bootstrap(
            PoolingSpec.Bootstrap bootstrap,
            List<Scenario> scenarios,
            AnalysisSpec analysis,
            AnalysisCollector gatherer,
            Workers workers,
            Progress progress) {
        AtomicLong done = new AtomicLong();
        Runnable report = () -> progress.report("Bootstrapping", done.get(), bootstrap.samples());
        BootstrapFitter fitter = new BootstrapFitter(trial, spec, bootstrap, report);
        workers.forEach(bootstrap.samples(), k -> {
            BootstrapFitter.Sample sample = fitter.fit(k + 1, report);
            Imputer.complete(
                    sample.trial(),
                    spec.model(),
                    sample.seed(),
                    sample.draws(),
                    sample.lost(),
                    scenarios,
                    gatherer.sink(estimands -> new Analyser(sample.trial(), analysis, estimands), report));
            done.incrementAndGet();
            report.run();
        });
    }
}
