package org.countwise.fit.jobs;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.countwise.fit.FitSettings;
import org.countwise.fit.store.FitStore;
import org.countwise.support.Lifecycle;
import org.countwise.support.Settings;
import org.countwise.support.bus.UpgradeWatch;
import org.jboss.logging.Logger;

/** Watches for an upgrade before any request is taken, and deletes what has expired. */
@Singleton
class Housekeeping {
    private static final Logger LOG = Logger.getLogger(Housekeeping.class);
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);

    void watch(
            @Observes @Priority(Lifecycle.CONNECT + 3) StartupEvent event,
            UpgradeWatch upgrade,
            Settings settings,
            Lifecycle lifecycle) {
        if (!settings.alone()) {
            upgrade.start(lifecycle);
        }
    }

    void expire(
            @Observes @Priority(Lifecycle.START_WORK) StartupEvent event,
            FitSettings settings,
            FitStore store,
            JobRunner runner,
            Lifecycle lifecycle) {
        settings.expiry().ifPresent(age -> {
            if (age.toSeconds() < 1) {
                throw new IllegalStateException(
                        "COUNTWISE_FIT_EXPIRY must be a length of time, such as P90D for 90 days.");
            }
            lifecycle.repeat("countwise-expiry", Collections.min(List.of(LONGEST_PAUSE, age.dividedBy(4))), () -> {
                int expired = store.expire(age);
                if (expired > 0) {
                    LOG.info("Analyses that expired: " + expired);
                    runner.wake();
                }
            });
        });
    }
}
