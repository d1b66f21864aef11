package org.countwise.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.countwise.engine.LocalRun;
import org.countwise.input.TrialFiles;
import org.countwise.input.describe.TrialDescription;
import org.countwise.input.validate.ValidatedTrial;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "Validate a plan and its data, and show the trial as it was understood.",
        footer = {"%nExample:", "  countwise check plan.yaml"})
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "PLAN", description = "The plan, in YAML or JSON.")
    Path plan;

    @Mixin
    final DataOptions data = new DataOptions();

    @Override
    void execute(PrintWriter out, Terminal terminal) {
        ValidatedTrial validated = LocalRun.check(TrialFiles.load(plan, data.overrides(null, null)));
        out.print(TrialDescription.of(validated));
        out.flush();
        terminal.warn(validated.warnings());
    }
}
