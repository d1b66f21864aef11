package org.countwise.support.bus;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.Topic;
import org.countwise.shared.work.Workers;
import org.countwise.support.Lifecycle;
import org.countwise.support.Settings;

/**
 * Takes a channel's records through a handler. An outage is waited out. A record that cannot be read or processed
 * goes to the dead letters and fails its own analysis. When the service stops, the batch is left unacknowledged.
 */
@Singleton
public class Inbox {
    /** Processes some events. It must be idempotent, since it may be given any of them again. */
    @FunctionalInterface
    public interface Handler {
        void handle(List<Event> events, Workers workers, Outbox.Sends sends);
    }

    private final Outbox outbox;
    private final DeadLetters deadLetters;
    private final Lifecycle lifecycle;
    private final Workers workers;
    /** Our own threads, so that a long batch never meets a time limit and no pool closes under it. */
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "countwise-channel");
        thread.setDaemon(true);
        return thread;
    });

    Inbox(Outbox outbox, DeadLetters deadLetters, Lifecycle lifecycle, Settings settings) {
        this.outbox = outbox;
        this.deadLetters = deadLetters;
        this.lifecycle = lifecycle;
        workers = Workers.of(settings.threads());
    }

    /** Completes, and so lets the records be acknowledged, only when all that came of them is written. */
    public CompletionStage<Void> consume(ConsumerRecords<String, byte[]> batch, Topic topic, Handler handler) {
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        batch.forEach(records::add);
        CompletableFuture<Void> done = new CompletableFuture<>();
        threads.execute(() -> {
            try {
                process(records, topic, handler);
                done.complete(null);
            } catch (RuntimeException | Error e) {
                // Failing the channel fails the liveness probe; the records come again after the restart.
                if (!lifecycle.isStopping()) {
                    done.completeExceptionally(new IllegalStateException(Lifecycle.describe(e)));
                }
            }
        });
        return done;
    }

    private void process(List<ConsumerRecord<String, byte[]>> records, Topic topic, Handler handler) {
        if (attempt(records, topic, handler).isEmpty()) {
            return;
        }
        // Some record is at fault, so each is tried alone.
        for (ConsumerRecord<String, byte[]> record : records) {
            attempt(List.of(record), topic, handler).ifPresent(error -> deadLetters.bury(record, topic, error));
        }
    }

    private Optional<Throwable> attempt(List<ConsumerRecord<String, byte[]>> records, Topic topic, Handler handler) {
        try {
            List<Event> events = workers.map(records.size(), k -> Envelope.open(records.get(k), topic));
            lifecycle.retry(() -> {
                Outbox.Sends sends = outbox.begin(
                        !records.isEmpty() && records.get(0).topic().endsWith(".bulk"));
                handler.handle(events, workers, sends);
                sends.await();
            });
            return Optional.empty();
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            lifecycle.checkRunning();
            return Optional.of(e);
        }
    }
}
