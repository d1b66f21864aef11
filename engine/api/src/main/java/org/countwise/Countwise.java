package org.countwise;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.countwise.engine.LocalRun;
import org.countwise.engine.ModelComparison;
import org.countwise.input.Overrides;
import org.countwise.input.TrialFiles;
import org.countwise.output.files.ResultFolder;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.statistics.pool.RubinRules;

/**
 * Where an analysis starts. Fit once, then impute and analyse under any rules:
 *
 * <pre>{@code
 * Fit fit = Countwise.fit(Plan.read(Path.of("plan.yaml")), Trial.read(Path.of("trial.csv")));
 * Stream<Dataset> datasets = fit.impute(Rule.omega("j2r", 1));
 * fit.analyse().write(Path.of("results"));
 * }</pre>
 *
 * <p>Or run a plan's file from end to end, as {@code countwise run} does:
 *
 * <pre>{@code
 * Countwise.Result result = Countwise.plan(Path.of("plan.yaml")).imputations(200).run(Path.of("results"));
 * }</pre>
 *
 * <p>Instances are immutable, and may be shared between threads.
 */
public final class Countwise {
    /** One row of {@code estimates.csv}: an active arm against the reference arm at one visit, under one rule. */
    public static final class Estimate {
        private final String rule;
        private final PooledEstimate effect;

        private Estimate(String rule, PooledEstimate effect) {
            this.rule = rule;
            this.effect = effect;
        }

        static List<Estimate> of(List<PooledResult> summaries) {
            return summaries.stream()
                    .flatMap(summary -> ByVisit.ratios(summary).stream()
                            .map(effect -> new Estimate(summary.rule().text(), effect)))
                    .toList();
        }

        /** The rule's name, or {@code observed}. */
        public String rule() {
            return rule;
        }

        /** The active arm. */
        public String arm() {
            return effect.key().arm();
        }

        /** The visit. */
        public String visit() {
            return effect.key().visit();
        }

        /** The pooled estimate. */
        public double logRateRatio() {
            return effect.estimate();
        }

        /** Of the log rate ratio. */
        public double standardError() {
            return effect.se();
        }

        /** Against the reference arm. */
        public double rateRatio() {
            return effect.interval().value();
        }

        /** The rate ratio's lower confidence limit. */
        public double lower() {
            return effect.interval().lower();
        }

        /** The rate ratio's upper confidence limit. */
        public double upper() {
            return effect.interval().upper();
        }

        /** Two-sided. */
        public double pValue() {
            return effect.pValue();
        }
    }

    /** A finished run. Everything else is in its folder. */
    public static final class Result {
        private final List<Estimate> estimates;
        private final List<EstimandResult> estimands;
        private final List<String> warnings;

        private Result(Results results, List<String> warnings) {
            estimates = results.estimates();
            estimands = results.estimands();
            this.warnings = warnings;
        }

        /** In the order of {@code estimates.csv}. */
        public List<Estimate> estimates() {
            return estimates;
        }

        /** In the order of {@code estimands.csv}. */
        public List<EstimandResult> estimands() {
            return estimands;
        }

        /** What the command line would print as warnings. */
        public List<String> warnings() {
            return warnings;
        }
    }

    private final Path plan;
    private final Overrides overrides;
    private final Options options;

    private Countwise(Path plan, Overrides overrides, Options options) {
        this.plan = plan;
        this.overrides = overrides;
        this.options = options;
    }

    /**
     * Validates a trial, and describes it as the plan understands it.
     *
     * @throws CountwiseException with all that is wrong
     */
    public static Check check(Plan plan, Trial trial) {
        return CountwiseException.from(() -> new Check(LocalRun.check(trial.under(plan))));
    }

    /**
     * Validates the trial, samples the imputation model's posterior and checks the model.
     *
     * @throws CountwiseException when the data are wrong, or the sampler does not converge
     */
    public static Fit fit(Plan plan, Trial trial) {
        return fit(plan, trial, Options.defaults());
    }

    /** The same, with threads, progress and cancellation. The fit keeps the options for its later work. */
    public static Fit fit(Plan plan, Trial trial, Options options) {
        return options.run((workers, progress) ->
                new Fit(LocalRun.fit(trial.under(plan).submission(), workers, progress), options));
    }

    /** Fits the plan's imputation model and its neighbours, or those that the plan's {@code compare} lists, and ranks them. */
    public static Comparison compare(Plan plan, Trial trial, Options options) {
        return options.run((workers, progress) ->
                new Comparison(ModelComparison.of(trial.under(plan).submission(), workers, progress)));
    }

    /**
     * Pools analyses of your own, one for each imputation, by Rubin's rules with 95% limits.
     *
     * @throws CountwiseException when more than 5% of them failed, or fewer than two did not
     */
    public static Pooled pool(List<Analysis> analyses) {
        return pool(analyses, PoolingSpec.DEFAULT.confidence(), Double.POSITIVE_INFINITY);
    }

    /** The same at another confidence level. A finite {@code completeDataDf} gives Barnard and Rubin's degrees of freedom. */
    public static Pooled pool(List<Analysis> analyses, double confidence, double completeDataDf) {
        if (!(confidence > 0 && confidence < 1 && completeDataDf > 0)) {
            throw new IllegalArgumentException(
                    "the confidence must be between 0 and 1 and completeDataDf positive, not " + confidence + " and "
                            + completeDataDf);
        }
        return CountwiseException.from(() -> Pooled.of(analyses, new RubinRules(confidence, completeDataDf)));
    }

    /** A run of a YAML or JSON plan, on all cores. */
    public static Countwise plan(Path plan) {
        return new Countwise(plan, Overrides.NONE, Options.defaults());
    }

    /** With this data file in place of the plan's. */
    public Countwise data(Path data) {
        return new Countwise(plan, new Overrides(data, overrides.seed(), overrides.imputations()), options);
    }

    /** With this seed in place of the plan's. */
    public Countwise seed(long seed) {
        return new Countwise(plan, new Overrides(overrides.data(), seed, overrides.imputations()), options);
    }

    /** With this many imputations in place of the plan's. */
    public Countwise imputations(int imputations) {
        return new Countwise(plan, new Overrides(overrides.data(), overrides.seed(), imputations), options);
    }

    /** On this many threads. The results do not depend on it. */
    public Countwise threads(int count) {
        return new Countwise(plan, overrides, options.threads(count));
    }

    /**
     * Fits, imputes, analyses and pools, and writes the result files. When only some rules fail, the others' files are written before it throws. Any other failure leaves the folder as it was.
     *
     * @throws CountwiseException when the plan or the data are wrong, or the sampler or the analyses do not converge
     * @throws UncheckedIOException when the files cannot be written
     */
    public Result run(Path folder) {
        return options.run((workers, progress) -> {
            try (ResultFolder out = new ResultFolder(folder)) {
                Submission submission = TrialFiles.load(plan, overrides).submission();
                var results = LocalRun.fit(submission, workers, progress)
                        .analyse(submission.plan().ruleSet(), workers, progress);
                List<String> warnings =
                        LocalRun.write(results, out, workers, progress).warnings();
                return new Result(
                        CountwiseException.unlessFailed(new Results(results, options), results.failures()), warnings);
            }
        });
    }
}
