package org.countwise.cli.server;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.arc.Arc;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.countwise.cli.CommandException;
import org.countwise.shared.text.InputException;
import org.jspecify.annotations.Nullable;

/** Starts the three services as one Quarkus application, with a broker and a database in a folder. */
public final class AllInOne {
    /** The subfolder for uploads and unpacked assets, which are not needed once the process has ended. */
    public static final String SCRATCH = "scratch";

    private static final CompletableFuture<Boolean> STARTED = new CompletableFuture<>();

    /** Tells the starting thread that the services are up. */
    public static final class Running implements QuarkusApplication {
        @Override
        public int run(String... arguments) {
            STARTED.complete(true);
            Quarkus.waitForExit();
            return 0;
        }
    }

    private final Path folder;
    private final int port;
    private final Map<String, String> settings = new HashMap<>();
    private final Map<String, String> brokerSettings = new HashMap<>(EmbeddedBroker.TUNED);
    private final CountDownLatch stopped = new CountDownLatch(1);
    private @Nullable String externalBroker;
    private int brokerPort;

    private AllInOne(Path folder, int port) {
        this.folder = folder.toAbsolutePath();
        if (this.folder.toString().matches(".*[;,$].*")) {
            throw new InputException(
                    "",
                    "The embedded broker and database cannot use " + folder
                            + ", because its path holds a comma, a semicolon or a dollar sign.");
        }
        this.port = EmbeddedBroker.available(port);
        settings.put("quarkus.http.port", Integer.toString(this.port));
        settings.put(
                "quarkus.http.body.uploads-directory",
                this.folder.resolve(SCRATCH).resolve("uploads").toString());
        settings.put(
                "quarkus.vertx.cache-directory",
                this.folder.resolve(SCRATCH).resolve("assets").toString());
        // The retention time is H2's default, which keeps old pages until new ones are surely on the disk. It
        // is set explicitly because an
        // existing database file remembers the value that it last had.
        settings.put(
                "countwise.database.url",
                "jdbc:h2:file:" + this.folder.resolve("countwise")
                        + ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;DB_CLOSE_ON_EXIT=FALSE;LOCK_TIMEOUT=30000;TRACE_LEVEL_FILE=0;RETENTION_TIME=45000");
        settings.put("countwise.database.user", "sa");
    }

    /**
     * Configures a server for {@code serve}, which writes everything to disk before acknowledging it. If {@code kafka} is null, it starts its
     * own broker on {@code brokerPort}.
     */
    public static AllInOne durable(Path folder, int port, @Nullable String kafka, int brokerPort) {
        AllInOne server = new AllInOne(folder, port);
        server.externalBroker = kafka;
        server.brokerPort = kafka == null ? EmbeddedBroker.available(brokerPort) : 0;
        // A lone broker has no replica to fall back on, so it flushes before it acknowledges.
        server.brokerSettings.put("log.flush.interval.messages", "1");

        if (System.getenv("COUNTWISE_DATABASE_URL") != null) {
            server.settings.keySet().removeIf(key -> key.startsWith("countwise.database."));
        }
        return server;
    }

    /** Configures a server for a single run. Nothing needs to survive it, nothing is logged, and only the holder of the token may connect. */
    public static AllInOne throwaway(Path folder, String token, int threads) {
        AllInOne server = new AllInOne(folder, 0);
        server.brokerPort = EmbeddedBroker.freePort();
        server.settings.putAll(Map.of(
                "quarkus.http.host",
                "127.0.0.1",
                "quarkus.log.console.level",
                "OFF",
                "countwise.auth.token",
                token,
                "countwise.auth.oidc",
                "false",
                "countwise.threads",
                Integer.toString(threads),
                "countwise.disk-reserve",
                "0",
                "countwise.database.durable",
                "false",
                "countwise.metrics.lag",
                "false",
                "countwise.metrics.summaries",
                "false",
                "kafka.security.protocol",
                "PLAINTEXT"));
        return server;
    }

    /** What its user should know of this server's broker, if anything. */
    public Optional<String> warning() {
        return Optional.of(
                        "On Windows, Kafka stops when it deletes a file, so the embedded broker keeps every record, even a deleted trial's."
                                + " Run serve under WSL, or give it another broker with --kafka.")
                .filter(text -> externalBroker == null && !EmbeddedBroker.canErase());
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    public String brokerAddress() {
        return requireNonNullElse(externalBroker, "127.0.0.1:" + brokerPort);
    }

    /** Starts the services, and returns when they answer. The broker starts on another thread at the same time, and the services wait for it. */
    public void start(boolean stopInOrder) {
        System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager");
        System.setProperty("kafka.bootstrap.servers", brokerAddress());
        if (externalBroker == null) {
            // There is only ever one replica, so work that a killed server held can be taken back soon.
            settings.putAll(Map.of(
                    "countwise.alone",
                    "true",
                    "countwise.topics.partitions",
                    "1",
                    "countwise.consumer.session-millis",
                    "4000"));
        }
        settings.forEach(System::setProperty);
        brokerSettings.putAll(EmbeddedBroker.canErase() ? Map.of() : EmbeddedBroker.NEVER_DELETING);
        // Until Quarkus has configured logging, every level is recorded.
        Logger.getLogger("").setLevel(Level.WARNING);
        CompletableFuture<Optional<EmbeddedBroker>> broker = new CompletableFuture<>();
        thread(() -> broker.complete(
                externalBroker != null
                        ? Optional.empty()
                        : Optional.of(new EmbeddedBroker(folder.resolve("kafka"), brokerPort, brokerSettings))));
        thread(() -> Quarkus.run(Running.class, (status, error) -> {
            STARTED.completeExceptionally(requireNonNullElse(error, new IllegalStateException("the services stopped")));
            stopped.countDown();
        }));
        try {
            STARTED.join();
        } catch (CompletionException e) {
            Throwable root = e;
            while (root.getCause() != null) {
                root = root.getCause();
            }
            throw new CommandException("The services did not start: " + root.getMessage());
        }
        if (stopInOrder) {
            Arc.container()
                    .instance(TopicPurge.class)
                    .get()
                    .start(broker.join().filter(own -> EmbeddedBroker.canErase()));
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                awaitStop();
                broker.join().ifPresent(EmbeddedBroker::close);
            }));
        }
    }

    private static void thread(Runnable work) {
        Thread thread = new Thread(work, "countwise-start");
        thread.setUncaughtExceptionHandler((unused, error) -> STARTED.completeExceptionally(error));
        thread.start();
    }

    /** Returns when a signal has stopped the services. */
    public void awaitStop() {
        try {
            stopped.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
