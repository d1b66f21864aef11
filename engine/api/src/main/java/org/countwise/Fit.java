package org.countwise;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.engine.LocalRun;
import org.countwise.input.plan.RuleReader;
import org.countwise.input.validate.RuleChecks;
import org.countwise.output.prose.FitWarnings;
import org.countwise.shared.fit.ParameterSummary;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.text.Problems;
import org.countwise.statistics.pool.RubinRules;
import org.jspecify.annotations.Nullable;

/**
 * A trial's imputation model, fitted and checked. It can impute under any number of rules without being fitted again. All rules use the same
 * random numbers, so a rule gives the same results as if the plan had listed it.
 */
public final class Fit {
    /** One parameter's posterior: a row of {@code posterior.csv}. */
    public static final class Parameter {
        private final ParameterSummary inner;

        private Parameter(ParameterSummary inner) {
            this.inner = inner;
        }

        /** Returns the parameter's name, such as {@code tau[Active|4]}. */
        public String name() {
            return inner.name();
        }

        /** Returns the posterior mean. */
        public double mean() {
            return inner.mean();
        }

        /** Returns the posterior standard deviation. */
        public double sd() {
            return inner.sd();
        }

        /** Returns the posterior's 2.5% quantile. */
        public double lower() {
            return inner.lower();
        }

        /** Returns the posterior's 97.5% quantile. */
        public double upper() {
            return inner.upper();
        }

        /** Returns the rank-normalised split R-hat, which is near 1 when the chains have converged. */
        public double rhat() {
            return inner.rhat();
        }

        /** Returns the bulk effective sample size. */
        public double effectiveSampleSize() {
            return inner.essBulk();
        }
    }

    private final LocalRun run;
    private final Options options;

    /** The plan's own rules and grid, with the plan's estimands or those that {@link #estimands} put in their place. */
    private final RuleSet asked;

    Fit(LocalRun run, Options options) {
        this(run, options, run.model().plan().ruleSet());
    }

    private Fit(LocalRun run, Options options, RuleSet asked) {
        this.run = run;
        this.options = options;
        this.asked = asked;
    }

    /** Returns a copy of this fit that does its later work with other options. */
    public Fit with(Options others) {
        return new Fit(run, others, asked);
    }

    /** Returns a copy of this fit whose analyses use these estimands instead of the plan's. The first is the primary one. */
    public Fit estimands(Estimand first, Estimand... more) {
        Map<String, Object> values = Map.of(
                "estimands",
                Stream.concat(Stream.of(first), Arrays.stream(more))
                        .map(Estimand::values)
                        .toList());
        return new Fit(
                run,
                options,
                new RuleSet(
                        asked.rules(),
                        asked.tippingPoint(),
                        CountwiseException.from(
                                        () -> RuleReader.of(values, run.model().plan()))
                                .estimands()));
    }

    /** Returns the posterior summary of each of the imputation model's parameters. */
    public List<Parameter> posterior() {
        return run.model().posterior().stream().map(Parameter::new).toList();
    }

    /** Returns the warnings about the data, the sampling and how well the model fits the counts. */
    public List<String> warnings() {
        return FitWarnings.of(run.model(), run.model().checks().checks());
    }

    /** Returns the completed datasets under a rule, in order. Each is imputed only when the stream reaches it. */
    public Stream<Dataset> impute(Rule rule) {
        int total = run.model().plan().imputations();
        var datasets = run.pipeline()
                .datasets(Scenario.of(checked(read(List.of(rule), null)).rules().get(0)));
        return IntStream.rangeClosed(1, total)
                .mapToObj(m -> options.run((workers, progress) -> {
                    progress.report("Imputing", m, total);
                    return new Dataset(datasets.apply(m));
                }));
    }

    /** Imputes, analyses and pools under the plan's own rules and grid. */
    public Results analyse() {
        return analyse(asked);
    }

    /** Imputes, analyses and pools under these rules instead of the plan's own rules and grid. */
    public Results analyse(Rule first, Rule... more) {
        return analyse(Stream.concat(Stream.of(first), Arrays.stream(more)).toList());
    }

    /** Imputes, analyses and pools under a list of rules instead of the plan's own rules and grid. */
    public Results analyse(List<Rule> rules) {
        return analyse(read(rules, null));
    }

    /** Imputes, analyses and pools under these rules and this tipping-point grid instead of the plan's. The list of rules may be empty. */
    public Results analyse(List<Rule> rules, Grid grid) {
        return analyse(read(rules, grid));
    }

    private Results analyse(RuleSet rules) {
        checked(rules);
        return options.run((workers, progress) -> {
            var results = run.analyse(rules, workers, progress);
            return CountwiseException.unlessFailed(new Results(results, options), results.failures());
        });
    }

    /**
     * Applies your own analysis to each completed dataset, and pools the estimates as the plan's {@code pooling} says. The analysis
     * runs on the calling thread, on one dataset after another.
     */
    public Pooled pool(Rule rule, Function<Dataset, Analysis> analysis) {
        List<Analysis> analyses = impute(rule).map(analysis).toList();
        return CountwiseException.from(() -> Pooled.of(
                analyses,
                RubinRules.of(
                        run.model().plan().pooling(),
                        RubinRules.standardDf(run.model().trial()))));
    }

    private RuleSet read(List<Rule> rules, @Nullable Grid grid) {
        Map<String, Object> values =
                new HashMap<>(Map.of("rules", rules.stream().map(Rule::values).toList()));
        if (grid != null) {
            values.put("tippingPoint", grid.values());
        }
        RuleSet set =
                CountwiseException.from(() -> RuleReader.of(values, run.model().plan()));
        return new RuleSet(set.rules(), set.tippingPoint(), asked.estimands());
    }

    /** Returns the work that these rules and estimands ask for, or throws if they cannot be applied to this trial. */
    private Workload checked(RuleSet set) {
        Submission submission = run.model().submission().with(run.model().plan().with(set));
        Workload workload = submission.workload(List.of(set));
        return CountwiseException.from(() -> {
            Problems problems = new Problems();
            RuleChecks.checkLatest(workload, submission.plan(), submission.trial(), problems);
            problems.throwIfAny();
            return workload;
        });
    }
}
