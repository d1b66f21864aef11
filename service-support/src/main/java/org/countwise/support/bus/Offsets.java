package org.countwise.support.bus;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsResult;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsSpec;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;

/** Asks the broker for the consumer groups' offsets, so that they are known even for a service that is down. */
@Singleton
public class Offsets {
    /** One partition: the offset of its next record to be processed, and its end. */
    public record Position(TopicPartition partition, long next, long end) {
        public long lag() {
            return Math.max(0, end - next);
        }
    }

    private final Broker broker;
    private final Set<String> unreadable = ConcurrentHashMap.newKeySet();

    Offsets(Broker broker) {
        this.broker = broker;
    }

    /** Returns each group's position in each of its partitions. A group that this service may not describe is left out. */
    public Map<ConsumerGroup, List<Position>> of(Collection<ConsumerGroup> groups) {
        Admin admin = broker.admin();
        String prefix = broker.prefix();
        ListConsumerGroupOffsetsResult committed = admin.listConsumerGroupOffsets(groups.stream()
                .collect(Collectors.toMap(group -> group.id(prefix), group -> new ListConsumerGroupOffsetsSpec())));
        List<TopicPartition> partitions = admin
                .describeTopics(groups.stream()
                        .flatMap(group -> group.topics(prefix).stream())
                        .distinct()
                        .toList())
                .topicNameValues()
                .values()
                .stream()
                .flatMap(future -> Broker.answerIfAny(future).stream())
                .flatMap(topic ->
                        topic.partitions().stream().map(part -> new TopicPartition(topic.name(), part.partition())))
                .toList();
        ListOffsetsResult starts = list(partitions, OffsetSpec.earliest());
        ListOffsetsResult ends = list(partitions, OffsetSpec.latest());
        Map<ConsumerGroup, List<Position>> positions = new EnumMap<>(ConsumerGroup.class);
        for (ConsumerGroup group : groups) {
            Broker.answerIfAny(committed.partitionsToOffsetAndMetadata(group.id(prefix)))
                    .ifPresent(done -> positions.put(
                            group,
                            partitions.stream()
                                    .filter(partition -> group.topics(prefix).contains(partition.topic()))
                                    .map(partition -> new Position(
                                            partition,
                                            Math.max(
                                                    Broker.answer(starts.partitionResult(partition))
                                                            .offset(),
                                                    Optional.ofNullable(done.get(partition))
                                                            .map(OffsetAndMetadata::offset)
                                                            .orElse(0L)),
                                            Broker.answer(ends.partitionResult(partition))
                                                    .offset()))
                                    .toList()));
        }
        return positions;
    }

    private ListOffsetsResult list(List<TopicPartition> partitions, OffsetSpec which) {
        return broker.admin()
                .listOffsets(partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)));
    }

    /**
     * Returns the lag, or 0 when it is all transaction markers and aborted records, which nobody will ever process. A service that may not read
     * the topic cannot tell, and leaves the lag to be reported by the one that does.
     */
    long readableLag(Position position) {
        if (position.lag() == 0 || unreadable.contains(position.partition.topic())) {
            return 0;
        }
        try (Consumer<byte[], byte[]> reader = broker.newReader()) {
            reader.assign(List.of(position.partition));
            reader.seek(position.partition, position.next);
            for (int polls = 0;
                    polls < 10 && reader.poll(Duration.ofMillis(200)).isEmpty();
                    polls++) {
                if (reader.position(position.partition) >= position.end) {
                    return 0;
                }
            }
            return position.lag();
        } catch (AuthorizationException refused) {
            unreadable.add(position.partition.topic());
            return 0;
        } catch (KafkaException unknown) {
            return position.lag();
        }
    }
}
