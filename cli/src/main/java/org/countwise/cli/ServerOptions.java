package org.countwise.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.countwise.cli.remote.ServerClient;
import org.countwise.cli.remote.Token;
import org.countwise.cli.server.AllInOne;
import org.countwise.output.files.Folders;
import org.countwise.shared.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that send work to the services, and the services that are started for one command. */
final class ServerOptions implements AutoCloseable {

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
            description = "With a server's URL: the study that the work belongs to.")
    @Nullable
    String study;

    private @Nullable ServerClient client;
    private @Nullable Path scratch;

    void check() {
        if (study != null && !isDeployment()) {
            throw new InputException("", "--study goes with --server URL.");
        }
    }

    boolean isLocal() {
        return server == null;
    }

    boolean isDeployment() {
        return server != null && !server.equals("embedded");
    }

    /** Returns the client of the deployment, or starts the embedded services on first use. */
    ServerClient client(int threads, Terminal terminal) {
        if (client == null) {
            client = isDeployment()
                    ? Subcommand.client(Objects.requireNonNull(server), terminal)
                    : embedded(threads, terminal);
        }
        return client;
    }

    /** Says how to fetch the results later, if they will outlast this command. */
    void announce(String id, Terminal terminal) {
        if (isDeployment()) {
            terminal.say("Submitted as " + id
                    + ". It stays on the server, whatever becomes of this command, and countwise results fetches it.");
        }
    }

    private ServerClient embedded(int threads, Terminal terminal) {
        try {
            Path own = Files.createTempDirectory("countwise-");
            scratch = own;
            Runtime.getRuntime().addShutdownHook(new Thread(() -> Folders.delete(own)));
            Main.leaveAtOnce = true;
            String token = UUID.randomUUID().toString();
            AllInOne services = AllInOne.throwaway(own, token, threads);
            terminal.report("Starting Kafka and the fit, impute and pooling services", 0, 0);
            services.start(false);
            return new ServerClient(services.url(), Token.fixed(token), terminal::say);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        Optional.ofNullable(scratch).ifPresent(Folders::delete);
    }
}
