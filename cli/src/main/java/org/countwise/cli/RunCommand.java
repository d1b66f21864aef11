package org.countwise.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.countwise.cli.remote.RemoteRun;
import org.countwise.cli.remote.ServerClient;
import org.countwise.document.Block;
import org.countwise.document.render.TerminalRenderer;
import org.countwise.engine.LocalRun;
import org.countwise.engine.ProtocolRun;
import org.countwise.engine.RunOutcome;
import org.countwise.input.TrialFiles;
import org.countwise.input.plan.Protocol;
import org.countwise.input.plan.ProtocolReader;
import org.countwise.output.files.ResultFiles;
import org.countwise.output.files.ResultFolder;
import org.countwise.output.prose.TestingText;
import org.countwise.shared.fit.Submission;
import org.countwise.statistics.work.Workers;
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
    @Parameters(paramLabel = "PLAN", description = "The plan, or a protocol of several, in YAML or JSON.")
    Path plan;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go (default: results).")
    Path folder = Path.of("results");

    @Mixin
    final ServerOptions services = new ServerOptions();

    @Mixin
    final PlanOptions options = new PlanOptions();

    @Override
    void execute(PrintWriter out, Terminal terminal) throws IOException {
        services.check();
        if (services.isLocal()) {
            ResultFiles.prepare();
        }
        Optional<Protocol> protocol = ProtocolReader.read(plan);
        try (services;
                Workers workers = workers(options.threads)) {
            if (protocol.isPresent()) {
                runProtocol(protocol.get(), workers, out, terminal);
                return;
            }
            TrialFiles files = TrialFiles.load(plan, options.overrides());
            RunOutcome outcome;
            try (ResultFolder results = new ResultFolder(folder)) {
                outcome = run(files, files::submission, results, workers, terminal);
            }
            show(outcome, folder, out, terminal);
        }
    }

    private RunOutcome run(
            TrialFiles files, Supplier<Submission> read, ResultFolder results, Workers workers, Terminal terminal) {
        if (!services.isDeployment()) {
            Submission submission = read.get();
            terminal.warn(submission.warnings());
            if (services.isLocal()) {
                return LocalRun.run(submission, results, workers, terminal);
            }
        }
        ServerClient client = services.client(workers.threads(), terminal);
        RemoteRun run = new RemoteRun(
                client, client.submit(files.planBytes(), files.data(), files.participants(), services.study));
        services.announce(run.id(), terminal);
        return services.isDeployment()
                ? fetch(run, 1, results, terminal)
                : run.finish(1, results, terminal, terminal::sayOnce);
    }

    private void runProtocol(Protocol protocol, Workers workers, PrintWriter out, Terminal terminal) {
        ProtocolRun.Outcome all =
                ProtocolRun.run(protocol, options.overrides(), folder, (name, files, submission, results) -> {
                    terminal.begin("Analysis " + name);
                    RunOutcome outcome = run(files, () -> submission, results, workers, terminal);
                    terminal.clear();
                    out.println("Analysis " + name + "\n\n" + outcome.table());
                    outcome.tipping().forEach(terminal::say);
                    terminal.warn(outcome.warnings());
                    return outcome;
                });
        all.results()
                .tested()
                .ifPresent(tested -> out.print(TerminalRenderer.render(org.countwise.document.Document.of(
                        TestingText.verdicts(tested), new Block.Callout(TestingText.conclusion(tested))))));
        out.flush();
        terminal.warn(all.warnings());
        all.throwIfFailed(" The other results are in " + folder + ".");
        terminal.sayWhere(folder);
    }
}
