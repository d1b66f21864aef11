package org.countwise.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.countwise.cli.remote.RemoteRun;
import org.countwise.cli.remote.ServerClient;
import org.countwise.cli.remote.Token;
import org.countwise.cli.server.AllInOne;
import org.countwise.engine.LocalRun;
import org.countwise.engine.RunOutcome;
import org.countwise.input.TrialFiles;
import org.countwise.output.files.Folders;
import org.countwise.output.files.ResultFiles;
import org.countwise.output.files.ResultFolder;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.text.InputException;
import org.countwise.statistics.work.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Fit, impute, analyse and pool, and write the result files.",
        footer = {
            "%nExamples:",
            "  countwise run plan.yaml --imputations 200 --out results",
            "  countwise run plan.yaml --server embedded"
        })
final class RunCommand extends Subcommand {
    @Parameters(paramLabel = "PLAN", description = "The plan, in YAML or JSON.")
    Path plan;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go (default: results).")
    Path folder = Path.of("results");

    @Option(
            names = "--server",
            paramLabel = "embedded|URL",
            description =
                    "Run through the three services and Kafka: started for this run, or at a deployment's URL with the token in COUNTWISE_TOKEN.")
    @Nullable
    String server;

    @Option(
            names = "--study",
            paramLabel = "NAME",
            description = "With a server's URL: the study that the analysis belongs to.")
    @Nullable
    String study;

    @Mixin
    final PlanOptions options = new PlanOptions();

    @Override
    void execute(PrintWriter out, Terminal terminal) throws IOException {
        if (study != null && (server == null || server.equals("embedded"))) {
            throw new InputException("", "--study goes with --server URL.");
        }
        if (server == null) {
            ResultFiles.prepare();
        }
        TrialFiles files = TrialFiles.load(plan, options.overrides());
        RunOutcome outcome;
        try (Workers workers = workers(options.threads);
                ResultFolder results = new ResultFolder(folder)) {
            if (server != null && !server.equals("embedded")) {
                ServerClient client = client(server, terminal);
                String id = client.submit(files.planBytes(), files.data(), files.participants(), study);
                terminal.say(
                        "Submitted as " + id
                                + ". It stays on the server, whatever becomes of this command, and countwise results fetches it.");
                outcome = fetch(new RemoteRun(client, id), 1, results, terminal);
            } else {
                Submission submission = files.submission();
                terminal.warn(submission.warnings());
                outcome = server == null
                        ? LocalRun.run(submission, results, workers, terminal)
                        : embedded(files, results, workers, terminal);
            }
        }
        show(outcome, folder, out, terminal);
    }

    private static RunOutcome embedded(TrialFiles files, ResultFolder results, Workers workers, Terminal terminal)
            throws IOException {
        Path scratch = Files.createTempDirectory("countwise-");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> Folders.delete(scratch)));
        Main.leaveAtOnce = true;
        try {
            String token = UUID.randomUUID().toString();
            AllInOne services = AllInOne.throwaway(scratch, token, workers.threads());
            terminal.report("Starting Kafka and the fit, impute and pooling services", 0, 0);
            services.start(false);
            ServerClient client = new ServerClient(services.url(), Token.fixed(token), terminal::say);
            return new RemoteRun(client, client.submit(files.planBytes(), files.data(), files.participants(), null))
                    .finish(1, results, terminal, terminal::sayOnce);
        } finally {
            Folders.delete(scratch);
        }
    }
}
