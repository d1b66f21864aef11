package org.countwise.support.bus;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetCommitCallback;
import org.apache.kafka.clients.consumer.RetriableCommitFailedException;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class RepeatedCommitTest {
    private static final TopicPartition PARTITION = new TopicPartition("t", 0);

    private final AtomicInteger refusals = new AtomicInteger();
    private final Map<TopicPartition, OffsetAndMetadata> committed = new HashMap<>();
    private final MockConsumer<String, String> consumer = new MockConsumer<>("earliest") {
        @Override
        public synchronized void commitAsync(
                Map<TopicPartition, OffsetAndMetadata> offsets, OffsetCommitCallback callback) {
            boolean refused = refusals.getAndDecrement() > 0;
            committed.putAll(refused ? Map.of() : offsets);
            callback.onComplete(offsets, refused ? new RetriableCommitFailedException("away") : null);
        }

        @Override
        public synchronized Map<TopicPartition, OffsetAndMetadata> committed(
                Set<TopicPartition> partitions, Duration timeout) {
            return Map.copyOf(committed);
        }
    };
    private final RepeatedCommit commits = new RepeatedCommit(task -> task.on(consumer));

    @Test
    void aCommitThatFailsIsRepeatedWithoutAnotherRecord() {
        consumer.assign(List.of(PARTITION));
        refusals.set(2);
        commits.processed(PARTITION, 6);
        commits.flush();
        assertThat(committed).isEmpty();
        commits.flush();
        assertThat(committed).containsExactly(Map.entry(PARTITION, new OffsetAndMetadata(7)));
    }

    @Test
    void itNeverTakesBackWhatAnotherReplicaHasCommitted() {
        committed.put(PARTITION, new OffsetAndMetadata(20));
        commits.processed(PARTITION, 6);
        consumer.assign(List.of(PARTITION));
        commits.partitionsAssigned(List.of(PARTITION));
        commits.processed(PARTITION, 8);
        assertThat(committed).containsExactly(Map.entry(PARTITION, new OffsetAndMetadata(20)));
    }
}
