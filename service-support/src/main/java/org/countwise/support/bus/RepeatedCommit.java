package org.countwise.support.bus;

import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.IncomingKafkaRecord;
import io.smallrye.reactive.messaging.kafka.KafkaConnectorIncomingConfiguration;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import io.smallrye.reactive.messaging.kafka.commit.KafkaCommitHandler;
import io.vertx.mutiny.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Commits each batch's offsets when it ends, and retries until the broker has them. The connector's own strategies try only once, which can
 * leave an idle group lagging for ever.
 */
final class RepeatedCommit implements KafkaCommitHandler {
    /** Registers this handler as the commit strategy called {@code repeated}. */
    @Singleton
    @Identifier("repeated")
    public static class Strategy implements KafkaCommitHandler.Factory {
        @Override
        public KafkaCommitHandler create(
                KafkaConnectorIncomingConfiguration config,
                Vertx vertx,
                KafkaConsumer<?, ?> consumer,
                BiConsumer<Throwable, Boolean> reportFailure) {
            RepeatedCommit handler = new RepeatedCommit(task -> consumer.runOnPollingThread(own -> {
                        task.on(own);
                        return true;
                    })
                    .subscribe()
                    .with(done -> {}, closed -> {}));
            vertx.setPeriodic(AGAIN.toMillis(), timer -> handler.flush());
            return handler;
        }
    }

    /** Something done with the consumer. */
    @FunctionalInterface
    interface Task {
        void on(Consumer<?, ?> consumer);
    }

    /** Runs a task on the thread that owns the consumer. */
    @FunctionalInterface
    interface PollingThread {
        void run(Task task);
    }

    private static final Duration AGAIN = Duration.ofSeconds(1);

    private final PollingThread thread;
    private final Map<TopicPartition, OffsetAndMetadata> owed = new ConcurrentHashMap<>();

    /** The partitions whose committed offset has been looked at since they were assigned. */
    private final Set<TopicPartition> checked = ConcurrentHashMap.newKeySet();

    private final AtomicBoolean queued = new AtomicBoolean();
    private volatile boolean ended;

    RepeatedCommit(PollingThread thread) {
        this.thread = thread;
    }

    @Override
    public <K, V> Uni<Void> handle(IncomingKafkaRecord<K, V> record) {
        processed(new TopicPartition(record.getTopic(), record.getPartition()), record.getOffset());
        return Uni.createFrom().voidItem().emitOn(record::runOnMessageContext);
    }

    void processed(TopicPartition partition, long offset) {
        owed.merge(
                partition,
                new OffsetAndMetadata(offset + 1),
                (one, other) -> one.offset() > other.offset() ? one : other);
        flush();
    }

    void flush() {
        if (!ended && !owed.isEmpty() && queued.compareAndSet(false, true)) {
            thread.run(this::commit);
        }
    }

    private void commit(Consumer<?, ?> consumer) {
        try {
            owed.keySet().retainAll(consumer.assignment());
            Set<TopicPartition> fresh = new HashSet<>(owed.keySet());
            fresh.removeAll(checked);
            if (!fresh.isEmpty()) {
                // Another replica may have had the partition in the meantime, and committed a later offset.
                consumer.committed(fresh, AGAIN).forEach((partition, found) -> {
                    if (found != null) {
                        owed.merge(partition, found, (one, other) -> one.offset() > other.offset() ? one : other);
                    }
                });
                checked.addAll(fresh);
            }
            Map<TopicPartition, OffsetAndMetadata> offsets = Map.copyOf(owed);
            queued.set(false);
            consumer.commitAsync(offsets, (done, error) -> {
                if (error == null) {
                    offsets.forEach(owed::remove);
                }
            });
        } catch (KafkaException again) {
            queued.set(false);
        }
    }

    @Override
    public void partitionsAssigned(Collection<TopicPartition> partitions) {
        checked.removeAll(partitions);
    }

    @Override
    public void terminate(boolean graceful) {
        ended = true;
    }
}
