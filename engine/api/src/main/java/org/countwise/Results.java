package org.countwise;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.countwise.engine.LocalRun;
import org.countwise.output.files.ResultFolder;
import org.countwise.output.prose.TippingSentences;
import org.countwise.output.prose.Warnings;
import org.countwise.output.results.EstimandResults;
import org.countwise.output.results.TestedHypotheses;
import org.countwise.output.table.ResultTable;
import org.countwise.shared.result.ArmValue;
import org.countwise.shared.result.ByVisit;

/** The pooled results of an analysis under one or more rules. They can be read here, or written as the result files. */
public final class Results {
    /** One arm's adjusted rate at one visit, for one unit of exposure: a row of {@code rates.csv}. */
    public static final class Rate {
        private final String rule;
        private final ArmValue inner;

        private Rate(String rule, ArmValue inner) {
            this.rule = rule;
            this.inner = inner;
        }

        /** Returns the rule's name, or {@code observed} for the analysis that imputes nothing. */
        public String rule() {
            return rule;
        }

        /** Returns the arm's label. */
        public String arm() {
            return inner.key().arm();
        }

        /** Returns the visit's label. */
        public String visit() {
            return inner.key().visit();
        }

        /** Returns the adjusted rate. */
        public double rate() {
            return inner.interval().value();
        }

        /** Returns the rate's lower confidence limit. */
        public double lower() {
            return inner.interval().lower();
        }

        /** Returns the rate's upper confidence limit. */
        public double upper() {
            return inner.interval().upper();
        }
    }

    private final org.countwise.output.results.Results inner;
    private final Options options;

    Results(org.countwise.output.results.Results inner, Options options) {
        this.inner = inner;
        this.options = options;
    }

    /** Returns the estimands' results, in the order of {@code estimands.csv}. */
    public List<EstimandResult> estimands() {
        return inner.estimands().rows().stream().map(EstimandResult::new).toList();
    }

    /** Returns the rows of {@code testing.csv}, or none when the plan has no {@code testing}. */
    public List<HypothesisResult> hypotheses() {
        return HypothesisResult.of(TestedHypotheses.of(inner));
    }

    /** Returns the tests of interaction, by estimand, rule and subgroup column. */
    public List<InteractionResult> interactions() {
        EstimandResults estimands = inner.estimands();
        return inner.workload().estimands().stream()
                .flatMap(estimand -> estimands.rules().stream()
                        .flatMap(rule -> estimands.interactions(estimand, rule).stream()
                                .map(test -> new InteractionResult(rule.text(), test))))
                .toList();
    }

    /** Returns the rate ratios by rule, arm and visit, in the order of {@code estimates.csv}. */
    public List<Countwise.Estimate> estimates() {
        return Countwise.Estimate.of(inner.reported());
    }

    /** Returns the arms' adjusted rates, in the order of {@code rates.csv}. */
    public List<Rate> rates() {
        return inner.reported().stream()
                .flatMap(summary -> ByVisit.rates(summary).stream()
                        .map(value -> new Rate(summary.rule().text(), value)))
                .toList();
    }

    /** Returns sentences that say where significance is lost along the tipping-point grid. */
    public List<String> tippingPoints() {
        return TippingSentences.of(inner);
    }

    /** Returns the warnings that the command would print. */
    public List<String> warnings() {
        return Warnings.of(inner);
    }

    /**
     * Writes the report and every result file, or nothing if any of them fails. It replaces the files of an earlier run in the folder, and no
     * others.
     *
     * @return the {@link #warnings}, and one for each file of yours that was in the way and has been renamed
     * @throws UncheckedIOException when the files cannot be written
     */
    public List<String> write(Path folder) {
        return options.run((workers, progress) -> {
            try (ResultFolder out = new ResultFolder(folder)) {
                return LocalRun.write(inner, out, workers, progress).warnings();
            }
        });
    }

    /** Returns the table that the command prints. */
    @Override
    public String toString() {
        return ResultTable.of(inner);
    }
}
