package org.countwise;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.countwise.engine.LocalRun;
import org.countwise.engine.ModelComparison;
import org.countwise.engine.ProtocolRun;
import org.countwise.input.Overrides;
import org.countwise.input.TrialFiles;
import org.countwise.input.plan.ProtocolReader;
import org.countwise.output.files.ResultFolder;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.InputException;
import org.countwise.statistics.pool.RubinRules;

/**
 * The entry point of the library. Fit once, then impute and analyse under any rules:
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

        /** Returns the rule's name, or {@code observed} for the analysis that imputes nothing. */
        public String rule() {
            return rule;
        }

        /** Returns the active arm's label. */
        public String arm() {
            return effect.key().arm();
        }

        /** Returns the visit's label. */
        public String visit() {
            return effect.key().visit();
        }

        /** Returns the pooled estimate of the log rate ratio. */
        public double logRateRatio() {
            return effect.estimate();
        }

        /** Returns the standard error of the log rate ratio. */
        public double standardError() {
            return effect.se();
        }

        /** Returns the ratio of the active arm's rate to the reference arm's. */
        public double rateRatio() {
            return effect.interval().value();
        }

        /** Returns the rate ratio's lower confidence limit. */
        public double lower() {
            return effect.interval().lower();
        }

        /** Returns the rate ratio's upper confidence limit. */
        public double upper() {
            return effect.interval().upper();
        }

        /** Returns the two-sided p-value against a rate ratio of 1. */
        public double pValue() {
            return effect.pValue();
        }
    }

    /** The main results of a finished run. The rest are in the files that it wrote. */
    public static final class Result {
        private final List<Estimate> estimates;
        private final List<EstimandResult> estimands;
        private final List<String> warnings;

        private final List<HypothesisResult> hypotheses;

        private Result(Results results, List<String> warnings) {
            hypotheses = results.hypotheses();
            estimates = results.estimates();
            estimands = results.estimands();
            this.warnings = warnings;
        }

        /** Returns the rate ratios by rule, arm and visit, in the order of {@code estimates.csv}. */
        public List<Estimate> estimates() {
            return estimates;
        }

        /** Returns the estimands' results, in the order of {@code estimands.csv}. */
        public List<EstimandResult> estimands() {
            return estimands;
        }

        /** Returns the rows of {@code testing.csv}, or none when the plan has no {@code testing}. */
        public List<HypothesisResult> hypotheses() {
            return hypotheses;
        }

        /** Returns the warnings that the command would print. */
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
     * Validates a trial's data, and describes how the plan reads them.
     *
     * @throws CountwiseException when the data are wrong; its message lists the problems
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

    /** Fits as {@link #fit(Plan, Trial)} does, with options for threads, progress and cancellation. They also apply to the fit's later work. */
    public static Fit fit(Plan plan, Trial trial, Options options) {
        return options.run((workers, progress) ->
                new Fit(LocalRun.fit(trial.under(plan).submission(), workers, progress), options));
    }

    /**
     * Fits and ranks the plan's imputation model and the models that differ from it in one key. If the plan has {@code compare}, it ranks the
     * plan's model and the ones listed there instead.
     */
    public static Comparison compare(Plan plan, Trial trial, Options options) {
        return options.run((workers, progress) ->
                new Comparison(ModelComparison.of(trial.under(plan).submission(), workers, progress)));
    }

    /**
     * Pools analyses of your own, one for each imputation, by Rubin's rules with 95% limits.
     *
     * @throws CountwiseException when more than 5% of them failed, or fewer than two succeeded
     */
    public static Pooled pool(List<Analysis> analyses) {
        return pool(analyses, PoolingSpec.DEFAULT.confidence(), Double.POSITIVE_INFINITY);
    }

    /**
     * Pools analyses of your own by Rubin's rules, at a confidence level such as 0.9. A finite {@code completeDataDf} gives Barnard and
     * Rubin's degrees of freedom, and an infinite one gives Rubin's.
     */
    public static Pooled pool(List<Analysis> analyses, double confidence, double completeDataDf) {
        if (!(confidence > 0 && confidence < 1 && completeDataDf > 0)) {
            throw new IllegalArgumentException(
                    "the confidence must be between 0 and 1 and completeDataDf positive, not " + confidence + " and "
                            + completeDataDf);
        }
        return CountwiseException.from(() -> Pooled.of(analyses, new RubinRules(confidence, completeDataDf)));
    }

    /** Prepares a run of a plan's or a protocol's file, on all cores. Call {@link #run} or {@link #runProtocol} to start it. */
    public static Countwise plan(Path plan) {
        return new Countwise(plan, Overrides.NONE, Options.defaults());
    }

    /** Returns a copy of this run that reads this data file instead of the plan's. */
    public Countwise data(Path data) {
        return new Countwise(plan, new Overrides(data, overrides.seed(), overrides.imputations()), options);
    }

    /** Returns a copy of this run that uses this seed instead of the plan's. */
    public Countwise seed(long seed) {
        return new Countwise(plan, new Overrides(overrides.data(), seed, overrides.imputations()), options);
    }

    /** Returns a copy of this run that makes this many imputations instead of the plan's number. */
    public Countwise imputations(int imputations) {
        return new Countwise(plan, new Overrides(overrides.data(), overrides.seed(), imputations), options);
    }

    /** Returns a copy of this run that uses this many threads. The results do not depend on their number. */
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

    /**
     * Runs a protocol: each analysis into a folder of its name, and then the tests of their hypotheses. An analysis that fails leaves the others'
     * results, and is named in {@link ProtocolResult#failures}.
     *
     * @throws CountwiseException when the protocol is wrong, or the data of every analysis are
     * @throws UncheckedIOException when the files cannot be written
     */
    public ProtocolResult runProtocol(Path folder) {
        return options.run((workers, progress) -> new ProtocolResult(ProtocolRun.run(
                ProtocolReader.read(plan)
                        .orElseThrow(() -> new InputException(
                                "", plan + " has no analyses, so it is no protocol. Call run for a single plan.")),
                overrides,
                folder,
                (name, files, submission, out) -> LocalRun.run(submission, out, workers, progress))));
    }
}
