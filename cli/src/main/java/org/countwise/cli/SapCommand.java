package org.countwise.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.countwise.document.Document;
import org.countwise.document.render.MarkdownRenderer;
import org.countwise.document.render.RtfRenderer;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.plan.ProtocolReader;
import org.countwise.input.plan.yaml.YamlDocument;
import org.countwise.output.report.AnalysisPlan;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.FileErrors;
import org.countwise.shared.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Write the methods and table shells for a statistical analysis plan. It needs no data.",
        footer = {"%nExamples:", "  countwise sap plan.yaml", "  countwise sap protocol.yaml --out methods.rtf"})
final class SapCommand extends Subcommand {
    @Parameters(paramLabel = "PLAN", description = "The plan, or a protocol of several, in YAML or JSON.")
    Path plan;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "A file whose name ends in .rtf or .md (default: Markdown on standard output).")
    @Nullable
    Path file;

    @Override
    void execute(PrintWriter out, Terminal terminal) {
        String name = file == null ? ".md" : file.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".rtf") && !name.endsWith(".md")) {
            throw new InputException("", "--out must end in .rtf or .md, which " + file + " does not.");
        }
        Document document = ProtocolReader.read(plan)
                .map(protocol -> {
                    Map<String, Plan> plans = new LinkedHashMap<>();
                    protocol.analyses().forEach(part -> plans.put(part.name(), part.plan()));
                    return AnalysisPlan.of(protocol.title(), plans, protocol.testing());
                })
                .orElseGet(() -> AnalysisPlan.of(PlanReader.read(plan.toString(), YamlDocument.load(plan))));
        String text = name.endsWith(".rtf")
                ? RtfRenderer.render(document, figure -> Optional.empty())
                : MarkdownRenderer.render(document);
        if (file == null) {
            out.print(text);
            return;
        }
        try {
            Files.writeString(file, text);
        } catch (IOException e) {
            throw new InputException("", "Cannot write " + file + ": " + FileErrors.reason(e) + ".");
        }
        terminal.say("The methods are in " + file + ".");
    }
}
