package org.countwise.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.countwise.cli.run.Overrides;
import org.countwise.cli.run.PlanFiles;
import org.countwise.fit.input.TrialDescription;
import org.countwise.fit.input.TrialReader;
import org.countwise.fit.input.Understood;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Validate a plan and its data, and show the trial as it was understood.",
        footer = {"%nExample:", "  countwise check plan.yaml"})
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "PLAN", description = "The plan, in YAML or JSON.")
    Path plan;

    @Option(names = "--data", paramLabel = "FILE", description = "Use this data file instead of the plan's.")
    @Nullable
    Path data;

    @Override
    void execute(PrintWriter out, Terminal terminal) {
        PlanFiles files = PlanFiles.load(plan, new Overrides(data, null, null));
        Understood understood = TrialReader.read(files.plan(), files.data(), files.participants());
        out.print(TrialDescription.of(understood));
        out.flush();
        terminal.warn(understood.warnings());
    }
}
