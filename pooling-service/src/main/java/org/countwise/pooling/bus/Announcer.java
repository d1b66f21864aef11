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

/** Publishes what is stored and that no record will come again to publish: what users have posted, and what a crash or an upgrade left. */
@Singleton
public class Announcer {
    private static final Duration EVERY = Duration.ofSeconds(3);

    private final ResultStore store;
    private final BlockingQueue<String> asked = new LinkedBlockingQueue<>();
    private Set<String> waiting = Set.of();
    private long lookedAt = System.nanoTime();

    Announcer(ResultStore store) {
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

    /** What is found twice running is not merely on its way. */
    private void sweep() {
        Set<String> found = Set.copyOf(store.unannounced());
        found.stream().filter(waiting::contains).forEach(store::announce);
        waiting = found;
        lookedAt = System.nanoTime();
    }
}
