package org.countwise.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.countwise.cli.remote.RemoteRun;
import org.countwise.cli.remote.RemoteSimulation;
import org.countwise.output.files.ResultFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Wait for an analysis or a simulation study on a server, and download its result files.",
        footer = {"%nExample:", "  countwise results ID --server https://countwise.example.org --out results"})
final class ResultsCommand extends Subcommand {
    @Parameters(paramLabel = "ID", description = "The analysis, as run printed it.")
    String id;

    @Option(names = "--server", required = true, paramLabel = "URL", description = SERVER)
    String server = "";

    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go (default: results).")
    Path folder = Path.of("results");

    @Override
    void execute(PrintWriter out, Terminal terminal) {
        RemoteRun run = new RemoteRun(client(server, terminal), id);
        try (ResultFolder results = new ResultFolder(folder)) {
            RemoteSimulation simulation = new RemoteSimulation(run.server(), id);
            if (!run.exists() && simulation.exists()) {
                SimulateCommand.show(SimulateCommand.fetch(simulation, results, terminal), folder, out, terminal);
            } else if (run.stopped() && run.unfinished(run.revision())) {
                terminal.warn(List.of(
                        "The work on " + id + " was stopped, so these files hold only the rules that had finished."));
                show(run.soFar(results, terminal), folder, out, terminal);
            } else {
                show(fetch(run, run.revision(), results, terminal), folder, out, terminal);
            }
        }
    }
}
