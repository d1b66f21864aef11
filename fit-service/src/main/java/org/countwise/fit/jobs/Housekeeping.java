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
import org.countwise.fit.store.FitTrail;
import org.countwise.fit.store.HeldWork;
import org.countwise.support.Lifecycle;
import org.countwise.support.bus.ReplicaWatch;
import org.jboss.logging.Logger;

/** Takes over what an older replica records, releases the work that was waiting for an upgrade, and deletes the analyses that have expired. */
@Singleton
class Housekeeping {
    private static final Logger LOG = Logger.getLogger(Housekeeping.class);
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);

    void watch(
            @Observes @Priority(Lifecycle.START_WORK) StartupEvent event,
            ReplicaWatch replicas,
            HeldWork held,
            FitTrail trail,
            JobRunner runner,
            Lifecycle lifecycle) {
        replicas.start(lifecycle);
        lifecycle.repeat("countwise-earlier-audit", Duration.ofSeconds(2), trail::adoptEarlier);
        lifecycle.repeat("countwise-held-work", Duration.ofSeconds(2), () -> {
            if (held.release()) {
                LOG.info("Every replica now knows the release that some work was waiting for.");
                runner.wake();
            }
        });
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
