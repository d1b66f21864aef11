package org.countwise;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.countwise.engine.LocalRun;
import org.countwise.output.files.ResultFolder;
import org.countwise.output.prose.TippingSentences;
import org.countwise.output.prose.Warnings;
import org.countwise.output.table.ResultTable;
import org.countwise.shared.result.ArmValue;
import org.countwise.shared.result.ByVisit;

/** The pooled results under some rules, and their files. */
public final class Results {
    /** One arm's adjusted rate at one visit, for one unit of exposure: a row of {@code rates.csv}. */
    public static final class Rate {
        private final String rule;
        private final ArmValue inner;

        private Rate(String rule, ArmValue inner) {
            this.rule = rule;
            this.inner = inner;
        }

        /** The rule's name, or {@code observed}. */
        public String rule() {
            return rule;
        }

        /** The arm. */
        public String arm() {
            return inner.key().arm();
        }

        /** The visit. */
        public String visit() {
            return inner.key().visit();
        }

        /** The adjusted rate. */
        public double rate() {
            return inner.interval().value();
        }

        /** Its lower confidence limit. */
        public double lower() {
            return inner.interval().lower();
        }

        /** Its upper confidence limit. */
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

    /** The estimands' results, in the order of {@code estimands.csv}. */
    public List<EstimandResult> estimands() {
        return inner.estimands().rows().stream().map(EstimandResult::new).toList();
    }

    /** The rate ratios by rule, arm and visit, in the order of {@code estimates.csv}. */
    public List<Countwise.Estimate> estimates() {
        return Countwise.Estimate.of(inner.reported());
    }

    /** The arms' adjusted rates, in the order of {@code rates.csv}. */
    public List<Rate> rates() {
        return inner.reported().stream()
                .flatMap(summary -> ByVisit.rates(summary).stream()
                        .map(value -> new Rate(summary.rule().text(), value)))
                .toList();
    }

    /** Where significance is lost along the grid, in sentences. */
    public List<String> tippingPoints() {
        return TippingSentences.of(inner);
    }

    /** What the command would print as warnings. */
    public List<String> warnings() {
        return Warnings.of(inner);
    }

    /**
     * Writes the report and every result file, all or none. It replaces the files of an earlier run in the folder, and no others.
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

    /** The table that the command prints. */
    @Override
    public String toString() {
        return ResultTable.of(inner);
    }
}
