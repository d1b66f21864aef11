package org.countwise.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kafka.log.LogManager;
import kafka.server.BrokerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.apache.kafka.storage.internals.log.LogStartOffsetIncrementReason;
import org.countwise.cli.CommandException;
import scala.Option;

/** A real Kafka broker, with its own controller, on loopback. It keeps its records when it is restarted on the same folder. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String CLUSTER = Uuid.ONE_UUID.toString();

    private final KafkaRaftServer server;

    /** Settings that make a single node start quickly and use little memory. */
    static final Map<String, String> TUNED = Map.ofEntries(
            Map.entry("auto.create.topics.enable", "false"),
            Map.entry("offsets.topic.num.partitions", "1"),
            Map.entry("group.initial.rebalance.delay.ms", "0"),
            Map.entry("group.min.session.timeout.ms", "1000"),
            Map.entry("group.coordinator.append.linger.ms", "0"),
            Map.entry("broker.heartbeat.interval.ms", "200"),
            Map.entry("log.cleaner.dedupe.buffer.size", "2097152"),
            Map.entry("log.index.size.max.bytes", "1048576"),
            Map.entry("log.segment.delete.delay.ms", "500"),
            Map.entry("num.network.threads", "2"),
            Map.entry("num.io.threads", "4"),
            Map.entry("background.threads", "2"),
            Map.entry("metric.reporters", ""));

    /** Settings under which a broker never deletes or compacts a file. */
    static final Map<String, String> NEVER_DELETING = Map.of(
            "log.cleaner.enable", "false",
            // The check of retention is one of these tasks, and would otherwise run once after each start.
            "log.initial.task.delay.ms", Long.toString(Duration.ofDays(36_500).toMillis()),
            "metadata.max.retention.bytes", "-1",
            "metadata.max.retention.ms", "-1");

    /** Kafka renames a file that is still open before it deletes it. Windows refuses that, and the broker then halts. */
    static boolean canErase() {
        return !System.getProperty("os.name").startsWith("Windows");
    }

    /** Starts a broker with the settings that Kafka ships for a single node, and returns when it is ready. {@code extra} overrides those settings. */
    public EmbeddedBroker(Path folder, int port, Map<String, String> extra) {
        int controller = freePort();
        Map<String, String> settings = new HashMap<>();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", "1");
        settings.put("controller.quorum.voters", "1@127.0.0.1:" + controller);
        settings.put("controller.listener.names", "CONTROLLER");
        settings.put("inter.broker.listener.name", "CLIENT");
        settings.put("listeners", "CLIENT://127.0.0.1:" + port + ",CONTROLLER://127.0.0.1:" + controller);
        settings.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        settings.put("log.dirs", folder.toAbsolutePath().toString());

        settings.put("offsets.topic.replication.factor", "1");
        settings.put("transaction.state.log.replication.factor", "1");
        settings.put("transaction.state.log.min.isr", "1");
        settings.putAll(extra);
        if (!Files.exists(folder.resolve("meta.properties"))) {
            format(folder.toAbsolutePath().toString(), Integer.parseInt(settings.getOrDefault("node.id", "1")));
        }
        server = new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM);
        server.startup();
    }

    private static void format(String folder, int node) {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(node)
                    .setClusterId(CLUSTER)
                    .setDirectories(List.of(folder))
                    .setMetadataLogDirectory(folder)
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
        } catch (Exception e) {
            throw new CommandException("Cannot prepare the broker's folder " + folder + ": " + e.getMessage());
        }
    }

    /**
     * Erases from the disk the records before these offsets. A Kafka client could only mark them as deleted, which would leave each
     * partition's newest file intact.
     */
    void erase(Map<TopicPartition, Long> before) {
        LogManager logs = broker().logManager();
        before.forEach((partition, offset) -> logs.getLog(partition, false).foreach(log -> {
            try {
                if (offset > log.activeSegment().baseOffset()) {
                    log.roll();
                }
                log.maybeIncrementLogStartOffset(offset, LogStartOffsetIncrementReason.ClientRecordDeletion);
                return log.deleteOldSegments();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }));
    }

    private BrokerServer broker() {
        try {
            Field field = KafkaRaftServer.class.getDeclaredField("broker");
            field.setAccessible(true);
            return (BrokerServer) ((Option<?>) field.get(server)).get();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this version of Kafka keeps its broker elsewhere", e);
        }
    }

    public static int freePort() {
        return available(0);
    }

    /** Checks that a port can be bound on loopback, and returns it. For port 0, it returns any free port. */
    public static int available(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new CommandException(
                    "Cannot listen on port " + port + ": " + e.getMessage() + ". Choose another port.");
        }
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
