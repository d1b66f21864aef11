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
import org.countwise.support.store.Database;
import org.countwise.support.store.Purge;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** The fit service's schema, migrated at startup and watched by the readiness probe. */
@Readiness
@Singleton
@Default
public class FitDatabase implements HealthCheck {
    final Database database;

    FitDatabase(Settings settings) {
        database = new Database(settings.database(), "fit");
    }

    void migrate(@Observes @Priority(Lifecycle.CONNECT) StartupEvent event, Lifecycle lifecycle) {
        lifecycle.retry(() -> database.migrate());
    }

    void purge(@Observes @Priority(Lifecycle.START_WORK) StartupEvent event, Lifecycle lifecycle) {
        new Purge(database, "fits", List.of("parts", "fits")).start(lifecycle);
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
