package org.countwise.system.rig;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The three services as separate processes, on a broker with its default settings, and PostgreSQL behind PgBouncer. */
public final class Cluster implements AutoCloseable {
    public final Dependency database;
    public final Dependency pooler;
    public final Dependency broker;
    public final List<Program> fit = new ArrayList<>();
    public final List<Program> impute = new ArrayList<>();
    public final List<Program> pooling = new ArrayList<>();

    public Cluster(Path folder, int replicas, Map<String, String> settings) throws Exception {
        database = Dependency.postgres();
        pooler = new PgBouncer(database.database());
        broker = Dependency.kafka(folder);
        Map<String, String> environment = new HashMap<>(pooler.settings());
        environment.putAll(Map.of("KAFKA_BOOTSTRAP_SERVERS", broker.address(), "COUNTWISE_TOPICS_PARTITIONS", "4"));
        environment.putAll(settings);
        for (int replica = 0; replica < replicas; replica++) {
            fit.add(Program.service("fit", environment));
            impute.add(Program.service("impute", environment));
            pooling.add(Program.service("pooling", environment));
        }
        all().forEach(Program::awaitReady);
    }

    public List<Program> all() {
        return Stream.of(fit, impute, pooling).flatMap(List::stream).toList();
    }

    /** To the first fit replica, and the last pooling replica. */
    public Api api() {
        return new Api(fit.get(0).url(), pooling.get(pooling.size() - 1).url(), null);
    }

    @Override
    public void close() {
        all().forEach(Program::close);
        Stream.of(broker, pooler, database).forEach(Dependency::close);
    }
}
