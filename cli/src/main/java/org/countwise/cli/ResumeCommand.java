package org.countwise.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import org.countwise.cli.remote.RemoteRun;
import org.countwise.cli.remote.ServerClient;
import org.countwise.shared.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description =
                "After a restore, or the loss of topics: have a server publish the work of every unfinished analysis again. No result changes.",
        footer = {"%nExample:", "  countwise resume --server https://countwise.example.org"})
final class ResumeCommand extends Subcommand {
    private static final int PAGE = 500;

    @Option(names = "--server", required = true, paramLabel = "URL", description = SERVER)
    String server = "";

    @Override
    void execute(PrintWriter out, Terminal terminal) {
        ServerClient client = client(server, terminal);
        int resumed = 0;
        for (int offset = 0, found = PAGE; found == PAGE; offset += PAGE) {
            JsonNode fits = client.get("/v1/fits?limit=" + PAGE + "&offset=" + offset, Json.MAPPER::readTree)
                    .orElseThrow(
                            () -> new CommandException(server + " does not answer as Countwise does. Check the URL."))
                    .path("fits");
            found = fits.size();
            for (JsonNode fit : fits) {
                String id = fit.path("id").asText();
                if (!fit.path("state").asText().equals("failed")
                        && new RemoteRun(client, id)
                                .unfinished(fit.path("revision").asInt())
                        && client.send("POST", "/v1/fits/" + id + "/repeat")) {
                    out.println(id);
                    resumed++;
                }
            }
        }
        terminal.say("Analyses that were resumed: " + resumed);
    }
}
