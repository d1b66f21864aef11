package org.countwise.cli;
import org.countwise.cli.remote.RemoteSimulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.net.URLEncoder;
import org.countwise.cli.remote.RemoteRun;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Stop an analysis on a server, and delete its trial and its results. With --rule, remove one thing that was added to it.",
        footer = {"%nExample:", "  countwise cancel ID --server https://countwise.example.org"})
final class CancelCommand extends Subcommand {
    @Parameters(paramLabel = "ID", description = "The analysis, as run printed it.")
    String id;

    @Option(names = "--server", required = true, paramLabel = "URL", description = SERVER)
    String server = "";

    @Option(
            names = "--rule",
            paramLabel = "NAME",
            description = "A rule, grid or estimand that was added after the fit. All else stays.")
    @Nullable
    String rule;

    @Override
    void execute(PrintWriter out, Terminal terminal) {
        RemoteRun run = new RemoteRun(client(server, terminal), id);
        if (rule == null) {
            if (!run.server().send("DELETE", "/v1/fits/" + id) && !new RemoteSimulation(run.server(), id).delete()) {
                throw run.absent();
            }
            terminal.say("The analysis " + id + " is cancelled, and its trial and its results are deleted.");
        } else if (run.revision() > 0
                && run.server().send("DELETE", "/v1/fits/" + id + "/rules/" + URLEncoder.encode(rule, UTF_8))) {
            terminal.say(Labels.quote(rule) + " is cancelled and removed.");
        } else {
            throw new InputException(
                    "", "The analysis " + id + " has no rule, grid or estimand " + Labels.quote(rule) + ".");
        }
    }
}
