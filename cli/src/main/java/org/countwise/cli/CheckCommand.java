package org.countwise.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.countwise.document.Block;
import org.countwise.document.render.TerminalRenderer;
import org.countwise.engine.LocalRun;
import org.countwise.engine.ProtocolRun;
import org.countwise.input.TrialFiles;
import org.countwise.input.describe.TrialDescription;
import org.countwise.input.plan.Protocol;
import org.countwise.input.plan.ProtocolReader;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.output.prose.TestingText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "Validate a plan and its data, and show the trial as it was understood.",
        footer = {"%nExample:", "  countwise check plan.yaml"})
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "PLAN", description = "The plan, or a protocol of several, in YAML or JSON.")
    Path plan;

    @Mixin
    final DataOptions data = new DataOptions();

    @Override
    void execute(PrintWriter out, Terminal terminal) {
        Optional<Protocol> protocol = ProtocolReader.read(plan);
        if (protocol.isEmpty()) {
            describe(LocalRun.check(TrialFiles.load(plan, data.overrides(null, null))), out, terminal);
            return;
        }
        List<ProtocolRun.Checked> all = ProtocolRun.check(protocol.get(), data.overrides(null, null));
        for (ProtocolRun.Checked one : all) {
            if (one.trial() != null) {
                terminal.begin("Checked the analysis " + one.part().name() + ".");
                out.println("Analysis " + one.part().name() + "\n");
                describe(one.trial(), out, terminal);
                out.println();
            }
        }
        Optional.ofNullable(protocol.get().testing())
                .ifPresent(testing -> out.print(TerminalRenderer.render(org.countwise.document.Document.of(
                        new Block.Paragraph(TestingText.method(testing, true)), TestingText.hypotheses(testing)))));
        out.flush();
        ProtocolRun.throwRefusals(all);
    }

    private static void describe(ValidatedTrial validated, PrintWriter out, Terminal terminal) {
        out.print(TrialDescription.of(validated));
        out.flush();
        terminal.warn(validated.warnings());
    }
}
