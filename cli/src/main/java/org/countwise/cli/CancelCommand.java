package org.countwise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.net.URLEncoder;
import org.countwise.cli.remote.RemoteRun;
import org.countwise.cli.remote.RemoteSimulation;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Stop an analysis or a simulation study on a server, and delete it with its results. At a terminal, it asks first.",
        footer = {
            "%nExamples:",
            "  countwise cancel ID --server https://countwise.example.org",
            "  countwise cancel ID --keep --server https://countwise.example.org"
        })
final class CancelCommand extends Subcommand {

    @Parameters(paramLabel = "ID", description = "The analysis, as run printed it.")
    String id;

    @Option(names = "--server", required = true, paramLabel = "URL", description = SERVER)
    String server = "";

    @Option(
            names = "--keep",
            description = "Only stop an analysis's work, and keep its trial and all that has finished.")
    boolean keep;

    @Option(
            names = "--rule",
            paramLabel = "NAME",
            description = "Only remove this rule, grid or estimand, which was added after the fit.")
    @Nullable
    String rule;

    @Option(names = "--yes", description = "Delete without asking.")
    boolean yes;

    @Override
    void execute(PrintWriter out, Terminal terminal) {
        RemoteRun run = new RemoteRun(client(server, terminal), id);
        if (keep && rule != null) {
            throw new InputException(
                    "", "--keep stops all of the work, and --rule removes one part. Give one of them.");
        } else if (keep) {
            stop(run, terminal);
        } else if (rule != null) {
            remove(run, rule, terminal);
        } else {
            delete(run, terminal);
        }
    }

    private void stop(RemoteRun run, Terminal terminal) {
        if (!run.server().send("POST", "/v1/fits/" + id + "/stop")) {
            throw new RemoteSimulation(run.server(), id).exists()
                    ? new InputException(
                            "", "A simulation study has no results until it ends, so --keep has nothing to keep.")
                    : run.absent();
        }
        terminal.say("The work on " + id
                + " is stopped. countwise results fetches what has finished, and countwise resume goes on.");
    }

    private void remove(RemoteRun run, String name, Terminal terminal) {
        if (run.revision() == 0
                || !run.server().send("DELETE", "/v1/fits/" + id + "/rules/" + URLEncoder.encode(name, UTF_8))) {
            throw new InputException(
                    "", "The analysis " + id + " has no rule, grid or estimand " + Labels.quote(name) + ".");
        }
        terminal.say(Labels.quote(name) + " is cancelled and removed.");
    }

    private void delete(RemoteRun run, Terminal terminal) {
        if (!yes
                && !terminal.agrees("This deletes " + id
                        + " and its results for good. To stop its work and keep them, use --keep. Delete it?")) {
            throw new CommandException("Nothing was deleted.");
        }
        if (!run.server().send("DELETE", "/v1/fits/" + id) && !new RemoteSimulation(run.server(), id).delete()) {
            throw run.absent();
        }
        terminal.say("The analysis " + id + " is cancelled, and its trial and its results are deleted.");
    }
}
