package org.countwise.pooling.bus;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.countwise.pooling.store.ResultStore;
import org.countwise.support.Lifecycle;

/** Publishes stored results that no incoming record will trigger: those that users have posted, and those left by a crash or an upgrade. */
@Singleton
public class PendingResultPublisher {
    private static final Duration EVERY = Duration.ofSeconds(3);

    private final ResultStore store;
    private final BlockingQueue<String> asked = new LinkedBlockingQueue<>();
    private Set<String> waiting = Set.of();
    private long lookedAt = System.nanoTime();

    PendingResultPublisher(ResultStore store) {
        this.store = store;
    }

    public void soon(String id) {
        asked.add(id);
    }

    void start(@Observes @Priority(Lifecycle.START_WORK) StartupEvent event, Lifecycle lifecycle) {
        lifecycle.repeat("countwise-announcer", Duration.ZERO, () -> {
            try {
                Stream.ofNullable(asked.poll(EVERY.toMillis(), TimeUnit.MILLISECONDS))
                        .forEach(store::announce);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            if (System.nanoTime() - lookedAt >= EVERY.toNanos()) {
                sweep();
            }
        });
    }

    /** Publishes the results that two sweeps in a row found unpublished. One that is found only once may simply be on its way. */
    private void sweep() {
        Set<String> found = Set.copyOf(store.unannounced());
        found.stream().filter(waiting::contains).forEach(store::announce);
        waiting = found;
        lookedAt = System.nanoTime();
    }
}
