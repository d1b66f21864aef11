package org.countwise.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.countwise.engine.Reproduction;
import org.countwise.shared.text.Labels;
import org.countwise.statistics.work.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Check a results folder against its manifest, run the analysis again, and say what differs.",
        footer = {"%nExample:", "  countwise reproduce results --data trial.csv"})
final class ReproduceCommand extends Subcommand {
    @Parameters(
            paramLabel = "RESULTS",
            description = "The results of a plan or a protocol. Nothing in the folder is changed.")
    Path results;

    @Option(
            names = "--data",
            paramLabel = "FILE",
            description = "The data file, unless it is in the working folder or beside the results.")
    @Nullable
    Path data;

    @Option(names = "--participants", paramLabel = "FILE", description = "The participant file, likewise.")
    @Nullable
    Path participants;

    @Option(names = "--threads", paramLabel = "N", description = THREADS)
    @Nullable
    Integer threads;

    @Override
    void execute(PrintWriter out, Terminal terminal) throws IOException {
        try (Workers workers = workers(threads)) {
            Reproduction.Verdict verdict = Reproduction.of(results, data, participants, workers, terminal);
            terminal.clear();
            verdict.lines().forEach(line -> out.println(Labels.printable(line)));
            if (!verdict.reproduced()) {
                throw new CommandException("The results in " + results + " were not reproduced.");
            }
            out.println("The results were reproduced.");
        }
    }
}
