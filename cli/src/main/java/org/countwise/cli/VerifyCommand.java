package org.countwise.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.countwise.cli.verify.ReferenceCheck;
import org.countwise.cli.verify.Verification;
import org.countwise.document.Document;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.countwise.document.render.TerminalRenderer;
import org.countwise.output.files.ResultFolder;
import org.countwise.shared.text.Product;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Run reference checks on this installation, and write a dated record of them.",
        footer = {"%nExample:", "  countwise verify --out qualification"})
final class VerifyCommand extends Subcommand {
    @Option(names = "--out", paramLabel = "DIR", description = "Where the record goes (default: verification).")
    Path folder = Path.of("verification");

    @Override
    void execute(PrintWriter out, Terminal terminal) throws IOException {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw ResultFolder.unwritable(folder, e);
        }
        List<ReferenceCheck> checks = Verification.run(terminal);
        Table table = new Table(4, "Result", "Check", "Against", "Discrepancy as", "Found", "Allowed");
        checks.forEach(c -> table.row(c.passed() ? "pass" : "FAIL", c.subject(), c.reference(), c.measure())
                .brief(c.worst(), c.tolerance()));
        long failed = checks.stream().filter(check -> !check.passed()).count();
        String verdict = failed == 0
                ? "All " + checks.size() + " checks passed."
                : failed + " of " + checks.size() + " checks FAILED.";
        String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
        Path record = folder.resolve("verification-" + now.replace(":", "") + ".txt");
        Section preamble = Section.group()
                .paragraph("Countwise " + Product.VERSION + ": verification of the installation")
                .paragraph("Date: " + now)
                .paragraph("Java: " + System.getProperty("java.vendor") + " " + Runtime.version())
                .paragraph("System: " + System.getProperty("os.name") + " " + System.getProperty("os.version") + " on "
                        + System.getProperty("os.arch"))
                .paragraph(verdict);
        Files.writeString(record, TerminalRenderer.render(Document.of(preamble, table)));
        terminal.clear();
        out.print(TerminalRenderer.render(Document.of(table)));
        out.flush();
        if (failed > 0) {
            throw new CommandException(verdict + " Do not use this installation. The record is " + record);
        }
        terminal.say(verdict + " The record is " + record);
    }
}
