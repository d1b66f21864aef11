package org.countwise;

import java.nio.file.Path;
import java.util.List;
import org.countwise.cli.run.LocalRun;
import org.countwise.cli.run.Outcome;
import org.countwise.cli.run.Overrides;
import org.countwise.cli.run.PlanFiles;
import org.countwise.cli.run.ResultFolder;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.text.InputException;
import org.countwise.shared.work.NotConvergedException;
import org.countwise.shared.work.Progress;
import org.countwise.shared.work.Workers;

/**
 * Runs a plan in this process, as {@code countwise run} does, and writes the same files.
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
        private final RubinSummary.Effect effect;

        private Estimate(String rule, RubinSummary.Effect effect) {
            this.rule = rule;
            this.effect = effect;
        }

        /** The rule's name, or {@code observed}. */
        public String rule() {
            return rule;
        }

        public String arm() {
            return effect.arm();
        }

        public String visit() {
            return effect.visit();
        }

        public double logRateRatio() {
            return effect.estimate();
        }

        /** Of the log rate ratio. */
        public double standardError() {
            return effect.se();
        }

        public double rateRatio() {
            return effect.rateRatio();
        }

        /** The rate ratio's lower confidence limit. */
        public double lower() {
            return effect.rateRatioLower();
        }

        /** The rate ratio's upper confidence limit. */
        public double upper() {
            return effect.rateRatioUpper();
        }

        /** Two-sided. */
        public double pValue() {
            return effect.pValue();
        }
    }

    /** A finished run. Everything else is in its folder. */
    public static final class Result {
        private final Outcome outcome;

        private Result(Outcome outcome) {
            this.outcome = outcome;
        }

        /** In the order of {@code estimates.csv}. */
        public List<Estimate> estimates() {
            return outcome.summaries().stream()
                    .flatMap(
                            summary -> summary.estimates().stream().map(effect -> new Estimate(summary.rule(), effect)))
                    .toList();
        }

        /** What the command line would print as warnings. */
        public List<String> warnings() {
            return outcome.warnings();
        }
    }

    private final Path plan;
    private final Overrides overrides;
    private final int threads;

    private Countwise(Path plan, Overrides overrides, int threads) {
        this.plan = plan;
        this.overrides = overrides;
        this.threads = threads;
    }

    /** A run of a YAML or JSON plan, on all cores. */
    public static Countwise plan(Path plan) {
        return new Countwise(
                plan, new Overrides(null, null, null), Runtime.getRuntime().availableProcessors());
    }

    /** With this data file in place of the plan's. */
    public Countwise data(Path data) {
        return new Countwise(plan, new Overrides(data, overrides.seed(), overrides.imputations()), threads);
    }

    /** With this seed in place of the plan's. */
    public Countwise seed(long seed) {
        return new Countwise(plan, new Overrides(overrides.data(), seed, overrides.imputations()), threads);
    }

    /** With this many imputations in place of the plan's. */
    public Countwise imputations(int imputations) {
        return new Countwise(plan, new Overrides(overrides.data(), overrides.seed(), imputations), threads);
    }

    /** On this many threads. The results do not depend on it. */
    public Countwise threads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("threads must be at least 1, not " + count);
        }
        return new Countwise(plan, overrides, count);
    }

    /**
     * Fits, imputes, analyses and pools, and writes the result files. A failed run leaves the folder as it was.
     *
     * @throws CountwiseException when the plan or the data are wrong, or the sampler or the analyses do not converge
     * @throws UncheckedIOException when the files cannot be written
     */
    public Result run(Path folder) {
        try (Workers workers = new Workers(threads);
                ResultFolder out = new ResultFolder(folder)) {
            return new Result(LocalRun.run(PlanFiles.load(plan, overrides).submission(), out, workers, Progress.NONE));
        } catch (InputException e) {
            throw new CountwiseException(CountwiseException.Kind.INVALID_INPUT, e);
        } catch (NotConvergedException e) {
            throw new CountwiseException(CountwiseException.Kind.NOT_CONVERGED, e);
        }
    }
}
