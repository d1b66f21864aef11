package org.countwise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.countwise.engine.FilePooling;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.PostedAnalysis;
import org.countwise.output.csv.ByVisitCsv;
import org.countwise.output.table.ResultTable;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.pool.RubinRules;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Apply Rubin's rules to your own analyses, and print them as estimates.csv has them.",
        footer = {
            "%nExamples:",
            "  countwise pool analyses.csv > estimates.csv",
            "  countwise pool analyses.csv --complete-data-df 55 --table"
        })
final class PoolCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            description = "CSV with rule, imputation, arm, visit, estimate (the log rate ratio) and variance.")
    Path file;

    @Option(
            names = "--confidence",
            paramLabel = "LEVEL",
            description = "The intervals' confidence level (default: 0.95).")
    double confidence = PoolingSpec.DEFAULT.confidence();

    @Option(
            names = "--complete-data-df",
            paramLabel = "DF",
            description = "Use Barnard and Rubin's degrees of freedom, with this many for complete data.")
    String completeDataDf = "Inf";

    @Option(names = "--table", description = "Print a rounded table for reading instead of CSV.")
    boolean table;

    @Option(
            names = "--terms",
            description =
                    "FILE has a column term in place of arm and visit. Each term is pooled alone, on its own scale.")
    boolean terms;

    @Override
    void execute(PrintWriter out, Terminal terminal) {
        double df =
                completeDataDf.matches("(?i)inf(inity)?") ? Double.POSITIVE_INFINITY : Numbers.parse(completeDataDf);
        if (!(confidence > 0 && confidence < 1)) {
            throw new InputException(
                    "", "--confidence must be between 0 and 1, such as 0.95, not " + Numbers.exact(confidence) + ".");
        }
        if (!(df > 0)) {
            throw new InputException(
                    "",
                    "--complete-data-df must be a positive number or Inf, not " + Labels.quote(completeDataDf) + ".");
        }
        if (terms && table) {
            throw new InputException("", "--table prints rate ratios, so it does not go with --terms.");
        }
        DataFile analyses = DataFile.of(file);
        String name = analyses.name();
        RubinRules rules = new RubinRules(confidence, df);
        FilePooling pooled = terms
                ? FilePooling.ofTerms(name, PostedAnalysis.readTerms(name, analyses.bytes()), rules)
                : FilePooling.of(name, PostedAnalysis.read(name, analyses.bytes()), rules);
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        if (terms) {
            ByVisitCsv.terms(pooled.summaries(), csv);
        } else {
            ByVisitCsv.estimates(pooled.summaries(), csv);
        }
        out.print(table ? ResultTable.of(pooled.summaries(), confidence) : csv.toString(UTF_8));
        out.flush();
        terminal.warn(pooled.warnings());
    }
}
