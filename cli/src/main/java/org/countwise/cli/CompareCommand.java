package org.countwise.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.countwise.engine.ModelComparison;
import org.countwise.input.TrialFiles;
import org.countwise.output.csv.ComparisonCsv;
import org.countwise.output.files.ResultFolder;
import org.countwise.output.table.ComparisonTable;
import org.countwise.shared.fit.Submission;
import org.countwise.statistics.work.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Fit the plan's imputation model and its neighbours, rank them, and show whether the answer depends on the choice.",
        footer = {"%nExample:", "  countwise compare plan.yaml --out results"})
final class CompareCommand extends Subcommand {
    @Parameters(paramLabel = "PLAN", description = "The plan, in YAML or JSON.")
    Path plan;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where comparison.csv goes (default: results). Nothing else there is touched.")
    Path folder = Path.of("results");

    @Mixin
    final PlanOptions options = new PlanOptions();

    @Override
    void execute(PrintWriter out, Terminal terminal) {
        Submission submission = TrialFiles.load(plan, options.overrides()).submission();
        terminal.warn(submission.warnings());
        try (Workers workers = workers(options.threads);
                ResultFolder results = new ResultFolder(folder)) {
            ModelComparison comparison = ModelComparison.of(submission, workers, terminal);
            List<String> warnings = comparison.write(results);
            terminal.clear();
            out.print(ComparisonTable.text(comparison.models()));
            out.flush();
            terminal.warn(warnings);
        }
        terminal.say("The comparison is in " + folder.resolve(ComparisonCsv.FILE));
    }
}
