package org.countwise.system.rig;

import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.PortBinding;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.countwise.cli.server.EmbeddedBroker;
import org.countwise.input.Tools;
import org.countwise.output.files.Folders;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** Kafka or PostgreSQL on a loopback port: in a container where there is Docker, and otherwise on this machine. */
public abstract class Dependency implements AutoCloseable {
    public static final String USER = "countwise";

    private static final String[] POSTGRES_FOLDERS = IntStream.range(13, 25)
            .mapToObj(version -> "/usr/lib/postgresql/" + version + "/bin")
            .toArray(String[]::new);

    public final int port = Ports.next();

    /** Brings it back with its data, on the same port. */
    public abstract void start() throws Exception;

    /** Takes it away. */
    public abstract void stop() throws Exception;

    @Override
    public void close() {
        try {
            stop();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    private static boolean docker() {
        return !Boolean.getBoolean("noDocker") && DockerClientFactory.instance().isDockerAvailable();
    }

    /** With the settings that Kafka ships for a single node. */
    public static Dependency kafka(Path folder) {
        return docker() ? new Container(new KafkaContainer("apache/kafka:4.1.2"), 9092) : new Embedded(folder);
    }

    public static Dependency postgres() throws Exception {
        return docker()
                ? new Container(
                        new PostgreSQLContainer("postgres:" + postgresVersion())
                                .withDatabaseName("postgres")
                                .withUsername(USER)
                                .withPassword(USER),
                        5432)
                : new LocalPostgres();
    }

    /** This machine's pg_dump refuses a server that is newer than itself, so a container has the same version. */
    private static String postgresVersion() throws Exception {
        Optional<String> dump = Tools.find("pg_dump", POSTGRES_FOLDERS);
        return dump.isEmpty() ? "17" : Tools.run(dump.get(), "--version").replaceAll("(?s)\\D*(\\d+).*", "$1");
    }

    public static String postgresProgram(String name) {
        return Tools.require(name, POSTGRES_FOLDERS);
    }

    /** The database that every PostgreSQL server has. */
    public PostgresDatabase database() {
        return new PostgresDatabase(port, "postgres");
    }

    /** The settings that name it as a service's database. */
    public Map<String, String> settings() {
        return database().settings();
    }

    public Connection connect() throws SQLException {
        return database().connect();
    }

    static boolean isRoot() {
        return System.getProperty("user.name").equals("root");
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    public String jdbcUrl() {
        return database().jdbcUrl();
    }

    private static final class Container extends Dependency {
        private final GenericContainer<?> container;

        Container(GenericContainer<?> container, int inside) {
            this.container = container;
            container.withCreateContainerCmdModifier(command -> command.getHostConfig()
                    .withPortBindings(new PortBinding(
                            com.github.dockerjava.api.model.Ports.Binding.bindIpAndPort("127.0.0.1", port),
                            ExposedPort.tcp(inside))));
            container.start();
        }

        @Override
        public void start() {
            container
                    .getDockerClient()
                    .startContainerCmd(container.getContainerId())
                    .exec();
        }

        @Override
        public void stop() {
            container
                    .getDockerClient()
                    .stopContainerCmd(container.getContainerId())
                    .exec();
        }

        @Override
        public void close() {
            container.close();
        }
    }

    private static final class Embedded extends Dependency {
        private final Path folder;
        private EmbeddedBroker broker;

        Embedded(Path folder) {
            this.folder = folder;
            start();
        }

        @Override
        public void start() {
            broker = new EmbeddedBroker(folder, port, Map.of());
        }

        @Override
        public void stop() {
            broker.close();
        }
    }

    /** A new cluster from the installed server's programs. It is stopped as in a crash. */
    private static final class LocalPostgres extends Dependency {
        private final String control;
        private final Path folder;

        LocalPostgres() throws Exception {
            control = postgresProgram("pg_ctl");
            folder = Files.createTempDirectory("countwise-postgres");
            if (isRoot()) {
                Tools.run("chown", "postgres", folder.toString());
            }
            control("initdb", "-o", "--no-sync --auth=trust --encoding=UTF8 --locale=C --username=" + USER);
            start();
        }

        private void control(String... arguments) throws Exception {
            List<String> command = new ArrayList<>(
                    isRoot() ? List.of(Tools.require("runuser", "/usr/sbin"), "-u", "postgres", "--") : List.of());
            command.addAll(List.of(control, "-D", folder.resolve("data").toString()));
            command.addAll(List.of(arguments));
            Tools.run(new ProcessBuilder(command).directory(folder.toFile()));
        }

        @Override
        public void start() throws Exception {
            control("start", "-l", folder.resolve("log").toString(), "-o", "-h 127.0.0.1 -k '' -p " + port);
        }

        @Override
        public void stop() throws Exception {
            control("stop", "-m", "immediate");
        }

        @Override
        public void close() {
            super.close();
            Folders.delete(folder);
        }
    }
}
