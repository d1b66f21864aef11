package org.countwise.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.countwise.output.files.Folders;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Supplies one Kafka broker and one PostgreSQL server to all the test classes of a JVM. Each starts when a test first asks for it, and
 * stops after the last test. Tests stay apart because each gets a topic prefix and a database of its own. A test that stops a server must
 * start its own with {@link Dependency}.
 *
 * <p>Register it in a static field with {@code @RegisterExtension}.
 */
public final class SharedServers implements BeforeAllCallback {
    private Running running;

    @Override
    public void beforeAll(ExtensionContext context) {
        running = context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(Running.class, type -> new Running(), Running.class);
    }

    /** Topics and consumer groups that no other test uses, on a broker with Kafka's default settings. */
    public Bus newBus() throws IOException {
        return new Bus(running.broker().address(), running.newName());
    }

    /** The topics under their default names, for what cannot be given a prefix. Only one test class may ask for them. */
    public Bus busWithDefaultNames() throws IOException {
        assertThat(running.defaultNamesTaken.getAndSet(true))
                .as("another test has the default topic names")
                .isFalse();
        return new Bus(running.broker().address());
    }

    /** An empty database. The test is skipped when PostgreSQL is not installed. */
    public PostgresDatabase newDatabase() throws Exception {
        Dependency server = running.postgres();
        String name = running.newName();
        try (Connection connection = server.connect();
                Statement sql = connection.createStatement()) {
            sql.execute("CREATE DATABASE " + name);
        }
        return new PostgresDatabase(server.port, name);
    }

    /** The servers that have been started. JUnit closes them with its root store. */
    private static final class Running implements AutoCloseable {
        private final AtomicInteger names = new AtomicInteger();
        private final AtomicBoolean defaultNamesTaken = new AtomicBoolean();
        private Path brokerFolder;
        private Dependency broker;
        private Dependency postgres;

        /** No name begins with another, so that a search by prefix finds one test's topics alone. */
        String newName() {
            return "test" + (1000 + names.incrementAndGet());
        }

        synchronized Dependency broker() throws IOException {
            if (broker == null) {
                brokerFolder = Files.createTempDirectory("countwise-kafka");
                broker = Dependency.kafka(brokerFolder);
            }
            return broker;
        }

        synchronized Dependency postgres() throws Exception {
            if (postgres == null) {
                postgres = Dependency.postgres();
            }
            return postgres;
        }

        @Override
        public synchronized void close() {
            Stream.of(postgres, broker).filter(Objects::nonNull).forEach(Dependency::close);
            Stream.ofNullable(brokerFolder).forEach(Folders::delete);
        }
    }
}
