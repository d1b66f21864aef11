package org.countwise.fit.store;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Singleton;
import java.util.List;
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

/** The fit service's schema, migrated at startup and watched by the readiness probe. */
@Readiness
@Singleton
@Default
public class FitDatabase implements HealthCheck, Audited {
    final Database database;
    private final AuditLog trail;

    FitDatabase(Settings settings) {
        database = new Database(settings.database(), "fit");
        trail = new AuditLog(database, settings, "fit", "fits");
    }

    @Override
    public AuditLog trail() {
        return trail;
    }

    void migrate(@Observes @Priority(Lifecycle.CONNECT) StartupEvent event, Lifecycle lifecycle) {
        lifecycle.retry(() -> database.migrate(new TrailTables("6")));
    }

    void start(@Observes @Priority(Lifecycle.START_WORK) StartupEvent event, Lifecycle lifecycle, Outbox outbox) {
        trail.startSending(lifecycle, outbox);
        new Purge(database, trail, "fits", List.of("parts", "fits")).start(lifecycle);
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
