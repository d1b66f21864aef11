package org.countwise.support;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.countwise.support.audit.AuditLog;
import org.countwise.support.audit.TrailTables;
import org.countwise.support.store.Database;
import org.countwise.support.trace.Tracing;

/** What a service's classes need, in memory: their settings, a database of their own and a lifecycle. */
public final class Rig {
    public final MeterRegistry metrics = new SimpleMeterRegistry();
    public final SharedHeap heap = new SharedHeap();
    public final Tracing tracing = new Tracing("test", Optional.empty(), Optional.empty());
    public final Lifecycle lifecycle = new Lifecycle(metrics);
    private final Map<String, String> values = new HashMap<>(Map.of(
            "countwise.topics.prefix",
            "t",
            "countwise.threads",
            "2",
            "countwise.database.durable",
            "false",
            "countwise.database.url",
            "jdbc:h2:mem:" + UUID.randomUUID() + ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;DB_CLOSE_DELAY=-1"));

    /** With further settings, as names and values in turn. */
    public Rig(String... settings) {
        for (int k = 0; k < settings.length; k += 2) {
            values.put(settings[k], settings[k + 1]);
        }
    }

    public <T> T settings(Class<T> type) {
        return new SmallRyeConfigBuilder()
                .withSources(new PropertiesConfigSource(values, "test", 500))
                .withValidateUnknown(false)
                .withMapping(type)
                .build()
                .getConfigMapping(type);
    }

    public Settings settings() {
        return settings(Settings.class);
    }

    /** An audit trail on a schema whose table of analyses is {@code roots}. */
    public AuditLog trail(Database database) {
        database.migrate(new TrailTables("2"));
        return new AuditLog(database, settings(), "fit", "roots");
    }

    public void stop() {
        lifecycle.stop(null);
    }
}
