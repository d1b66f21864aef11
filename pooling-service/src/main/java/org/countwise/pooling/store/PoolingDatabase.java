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
import org.countwise.support.store.Database;
import org.countwise.support.store.Purge;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** The pooling service's schema, migrated at startup and watched by the readiness probe. */
@Readiness
@Singleton
@Default
public class PoolingDatabase implements HealthCheck {
    final Database database;
    final ResultWaiters changes = new ResultWaiters();

    PoolingDatabase(Settings settings) {
        database = new Database(settings.database(), "pooling");
    }

    void migrate(@Observes @Priority(Lifecycle.CONNECT) StartupEvent event, Lifecycle lifecycle) {
        lifecycle.retry(() -> database.migrate(new V3__Complete_first_release_rows()));
    }

    void purge(@Observes @Priority(Lifecycle.START_WORK) StartupEvent event, Lifecycle lifecycle) {
        new Purge(database, "analyses", List.of("parts", "results", "rules", "external_analyses", "analyses"))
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
