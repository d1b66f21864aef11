package org.countwise.pooling.store;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Singleton;
import java.util.List;
import org.countwise.pooling.compat.V3__Complete_first_release_rows;
import org.countwise.support.Lifecycle;
import org.countwise.support.Settings;
import org.countwise.support.audit.AuditLog;
import org.countwise.support.audit.Audited;
import org.countwise.support.audit.TrailTables;
import org.countwise.support.bus.Outbox;
import org.countwise.support.store.Database;
import org.countwise.support.store.Purge;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** The pooling service's schema, migrated at startup and watched by the readiness probe. */
@Readiness
@Singleton
@Default
public class PoolingDatabase implements HealthCheck, Audited {
    final Database database;
    private final AuditLog trail;
    final ResultWaiters changes = new ResultWaiters();

    PoolingDatabase(Settings settings) {
        database = new Database(settings.database(), "pooling");
        trail = new AuditLog(database, settings, "pooling", "analyses");
    }

    @Override
    public AuditLog trail() {
        return trail;
    }

    void migrate(@Observes @Priority(Lifecycle.CONNECT) StartupEvent event, Lifecycle lifecycle) {
        lifecycle.retry(() -> database.migrate(new V3__Complete_first_release_rows(), new TrailTables("5")));
    }

    void start(@Observes @Priority(Lifecycle.START_WORK) StartupEvent event, Lifecycle lifecycle, Outbox outbox) {
        trail.startSending(lifecycle, outbox);
        new Purge(database, trail, "analyses", List.of("parts", "results", "rules", "external_analyses", "analyses"))
                .start(lifecycle);
    }

    @Override
    public HealthCheckResponse call() {
        return database.health();
    }

    @PreDestroy
    void close() {
        database.close();
    }
}
