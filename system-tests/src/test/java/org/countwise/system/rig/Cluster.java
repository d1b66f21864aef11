package org.countwise.system.rig;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The three services as separate processes, on a real broker and PostgreSQL. */
public final class Cluster implements AutoCloseable {
    public final Dependency database;
    public final Dependency broker;
    public final Program fit;
    public final List<Program> impute = new ArrayList<>();
    public final List<Program> pooling = new ArrayList<>();

    public Cluster(Path folder, int replicas, Map<String, String> settings) throws Exception {
        database = Dependency.postgres();
        broker = Dependency.kafka(folder);
        Map<String, String> environment = new HashMap<>(Map.of(
                "KAFKA_BOOTSTRAP_SERVERS",
                broker.address(),
                "COUNTWISE_TOPICS_PARTITIONS",
                "4",
                "COUNTWISE_DATABASE_URL",
                database.jdbcUrl(),
                "COUNTWISE_DATABASE_USER",
                Dependency.USER,
                "COUNTWISE_DATABASE_PASSWORD",
                Dependency.USER));
        environment.putAll(settings);
        fit = Program.service("fit", environment);
        for (int replica = 0; replica < replicas; replica++) {
            impute.add(Program.service("impute", environment));
            pooling.add(Program.service("pooling", environment));
        }
        all().forEach(Program::awaitReady);
    }

    public List<Program> all() {
        return Stream.of(List.of(fit), impute, pooling).flatMap(List::stream).toList();
    }

    /** Results come from the last pooling replica. */
    public Api api() {
        return new Api(fit.url(), pooling.get(pooling.size() - 1).url(), null);
    }

    @Override
    public void close() {
        all().forEach(Program::close);
        broker.close();
        database.close();
    }
}
