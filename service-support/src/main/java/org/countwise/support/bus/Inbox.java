package org.countwise.support.bus;

import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.Topic;
import org.countwise.shared.event.TopicVariant;
import org.countwise.statistics.work.Workers;
import org.countwise.support.Lifecycle;
import org.countwise.support.Settings;
import org.countwise.support.SharedHeap;
import org.countwise.support.trace.Tracing;

/**
 * Passes a channel's records to a handler, and retries them through an outage. A record that cannot be read or processed goes to the dead
 * letters and fails its own analysis. When the service stops, the batch is left unacknowledged.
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
    private final Tracing tracing;
    private final SharedHeap heap;
    private final Workers workers;
    private final Workers bulkWorkers;
    private final SmallWorkPriority way;
    /** The inbox has its own threads, so that a long batch never hits a time limit and its pool is never closed while it runs. */
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "countwise-channel");
        thread.setDaemon(true);
        return thread;
    });

    Inbox(
            Outbox outbox,
            DeadLetters deadLetters,
            Tracing tracing,
            Lifecycle lifecycle,
            SharedHeap heap,
            SmallWorkPriority way,
            Settings settings) {
        this.way = way;
        this.tracing = tracing;
        this.heap = heap;
        this.outbox = outbox;
        this.deadLetters = deadLetters;
        this.lifecycle = lifecycle;
        workers = Workers.of(settings.threads());
        bulkWorkers = new Workers(workers.threads(), way::give);
    }

    /** Processes a batch. The stage completes, which lets the records be acknowledged, only when all their results have been written. */
    public CompletionStage<Void> consume(ConsumerRecords<String, byte[]> batch, Topic topic, Handler handler) {
        return consume(batch, topic, handler, DeadLetters.StatusPolicy.FAIL_ITS_ANALYSIS);
    }

    public CompletionStage<Void> consume(
            ConsumerRecords<String, byte[]> batch,
            Topic topic,
            Handler handler,
            DeadLetters.StatusPolicy statusPolicy) {
        return inTheBackground(batch, topic, records -> process(records, topic, handler, statusPolicy));
    }

    /** Passes records to a listener and ignores any that fail. Use it for records that another service acts on and sends to the dead letters. */
    public CompletionStage<Void> overhear(
            ConsumerRecords<String, byte[]> batch, Topic topic, Consumer<Event> listener) {
        return inTheBackground(
                batch,
                topic,
                records -> records.forEach(record -> {
                    try {
                        lifecycle.retry(() -> listener.accept(Envelope.open(record, topic)));
                    } catch (RuntimeException unreadable) {
                        lifecycle.checkRunning();
                    }
                }));
    }

    /** Processes the records one topic at a time, so that the events that they produce stay in the same lane. */
    private CompletionStage<Void> inTheBackground(
            ConsumerRecords<String, byte[]> batch, Topic topic, Consumer<List<ConsumerRecord<String, byte[]>>> work) {
        Map<String, List<ConsumerRecord<String, byte[]>>> byTopic = StreamSupport.stream(batch.spliterator(), false)
                .filter(record -> !Envelope.isCopy(record, topic))
                .collect(Collectors.groupingBy(ConsumerRecord::topic));
        CompletableFuture<Void> done = new CompletableFuture<>();
        threads.execute(() -> {
            try {
                byTopic.values().forEach(work);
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

    private void process(
            List<ConsumerRecord<String, byte[]>> records,
            Topic topic,
            Handler handler,
            DeadLetters.StatusPolicy statusPolicy) {
        if (attempt(() -> heap.shared(() -> handle(records, topic, handler))).isEmpty()) {
            return;
        }
        // Some record is at fault, so each is tried alone.
        for (ConsumerRecord<String, byte[]> record : records) {
            attempt(() -> heap.retryingAlone(() -> handle(List.of(record), topic, handler)))
                    .ifPresent(error -> deadLetters.send(record, topic, error, statusPolicy, tracing));
        }
    }

    private boolean handle(List<ConsumerRecord<String, byte[]>> records, Topic topic, Handler handler) {
        TopicVariant lane = TopicVariant.of(records.get(0).topic());
        Runnable work = () -> {
            List<Event> events = workers.map(records.size(), k -> Envelope.open(records.get(k), topic));
            Map<List<Object>, Origin> origins = new LinkedHashMap<>();
            for (int k = 0; k < events.size(); k++) {
                Event event = events.get(k);
                ConsumerRecord<String, byte[]> record = records.get(k);
                origins.computeIfAbsent(
                        List.of(event.analysisId(), event.revision()), key -> Envelope.origin(record, topic, event));
            }
            Origin.within(tracing, "process " + topic.key(), List.copyOf(origins.values()), () -> {
                Outbox.Sends sends = outbox.begin(lane);
                handler.handle(events, lane.bulk() ? bulkWorkers : workers, sends);
                sends.await();
                return true;
            });
        };
        // A request gets no priority over bulk work, because reading its files can take long.
        if (lane.bulk() || topic == Topic.FIT_REQUESTS) {
            work.run();
        } else {
            way.take(work);
        }
        return true;
    }

    private Optional<Throwable> attempt(Runnable work) {
        try {
            lifecycle.retry(work);
            return Optional.empty();
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            lifecycle.checkRunning();
            return Optional.of(e);
        }
    }
}
