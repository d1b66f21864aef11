package org.countwise.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.countwise.document.Document;
import org.countwise.document.render.TerminalRenderer;
import org.countwise.engine.study.Simulation;
import org.countwise.engine.study.StudyReader;
import org.countwise.statistics.work.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Run a simulation study. Started again with the same study and folder, an interrupted one resumes.",
        footer = {"%nExample:", "  countwise simulate examples/studies/agreement.yaml --out agreement"})
final class SimulateCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The study, in YAML or JSON.")
    Path study;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go (default: simulation).")
    Path folder = Path.of("simulation");

    @Option(names = "--replicates", paramLabel = "N", description = "Simulate this many trials instead of the study's.")
    @Nullable
    Integer replicates;

    @Option(names = "--seed", paramLabel = "N", description = "Use this seed instead of the study's.")
    @Nullable
    Long seed;

    @Option(names = "--threads", paramLabel = "N", description = THREADS)
    @Nullable
    Integer threads;

    @Override
    void execute(PrintWriter out, Terminal terminal) throws IOException {
        try (Workers workers = workers(threads)) {
            Simulation.Finished finished =
                    Simulation.run(StudyReader.read(study, replicates, seed), folder, workers, terminal, terminal::say);
            terminal.clear();
            out.print(TerminalRenderer.render(Document.of(finished.table())));
            out.flush();
            terminal.say(finished.tally());
            terminal.sayWhere(folder);
        }
    }
}
