package org.countwise.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import org.countwise.cli.remote.RemoteSimulation;
import org.countwise.engine.study.LocalSimulation;
import org.countwise.engine.study.Simulation;
import org.countwise.engine.study.StudyFiles;
import org.countwise.engine.study.StudyReader;
import org.countwise.engine.study.StudyRequest;
import org.countwise.output.files.ResultFolder;
import org.countwise.statistics.work.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Run a simulation study. Started again with the same study and folder, an interrupted one resumes.",
        footer = {"%nExample:", "  countwise simulate examples/studies/power.yaml --out power"})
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

    @Mixin
    final ServerOptions services = new ServerOptions();

    @Override
    void execute(PrintWriter out, Terminal terminal) throws IOException {
        services.check();
        StudyRequest request = StudyRequest.load(study, replicates, seed);
        Simulation simulation = StudyReader.read(request);
        try (services;
                Workers workers = workers(threads)) {
            if (services.isLocal()) {
                show(LocalSimulation.run(simulation, folder, workers, terminal, terminal::say), folder, out, terminal);
                return;
            }
            try (ResultFolder results = new ResultFolder(folder)) {
                RemoteSimulation remote = RemoteSimulation.submit(
                        services.client(workers.threads(), terminal), study, request, services.study);
                services.announce(remote.id(), terminal);
                show(fetch(remote, results, terminal), folder, out, terminal);
            }
        }
    }

    static StudyFiles fetch(RemoteSimulation remote, ResultFolder results, Terminal terminal) {
        StudyFiles files = remote.finish(terminal);
        terminal.warn(files.write(results, Map.of()));
        return files;
    }

    static void show(StudyFiles finished, Path folder, PrintWriter out, Terminal terminal) {
        terminal.clear();
        out.print(finished.table());
        out.flush();
        finished.sentences().forEach(terminal::say);
        terminal.sayWhere(folder);
    }
}
