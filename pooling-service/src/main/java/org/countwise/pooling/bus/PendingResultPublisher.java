package org.countwise.pooling.bus;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.countwise.pooling.store.ResultStore;
import org.countwise.shared.event.Status;
import org.countwise.support.Lifecycle;
import org.countwise.support.bus.Origin;
import org.countwise.support.trace.TraceContext;
import org.countwise.support.trace.Tracing;

/** Publishes stored results that no incoming record will trigger: those that users have posted, and those left by a crash or an upgrade. */
@Singleton
public class PendingResultPublisher {
    private static final Duration EVERY = Duration.ofSeconds(3);

    private final ResultStore store;
    private final BlockingQueue<Origin> asked = new LinkedBlockingQueue<>();
    private Set<String> waiting = Set.of();
    private long lookedAt = System.nanoTime();

    PendingResultPublisher(ResultStore store) {
        this.store = store;
    }

    public void soon(String id, TraceContext trace) {
        asked.add(new Origin(id, Status.UNKNOWN_REVISION, null, trace));
    }

    void start(@Observes @Priority(Lifecycle.START_WORK) StartupEvent event, Lifecycle lifecycle, Tracing tracing) {
        lifecycle.repeat("countwise-announcer", Duration.ZERO, () -> {
            try {
                Stream.ofNullable(asked.poll(EVERY.toMillis(), TimeUnit.MILLISECONDS))
                        .forEach(origin -> Origin.within(tracing, "announce", List.of(origin), () -> {
                            store.announce(origin.analysisId());
                            return true;
                        }));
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
