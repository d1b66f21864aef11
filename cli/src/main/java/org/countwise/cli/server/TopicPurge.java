package org.countwise.cli.server;

import io.quarkus.arc.Unremovable;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.countwise.fit.store.FitTrail;
import org.countwise.shared.event.Topic;
import org.countwise.shared.event.TopicVariant;
import org.countwise.support.Lifecycle;
import org.countwise.support.bus.Broker;
import org.countwise.support.bus.ConsumerGroup;
import org.countwise.support.bus.Offsets;

/**
 * After a deletion, erases from the embedded broker the records with participants' data that the services have finished with. Kafka cannot
 * erase a single record, so the processed records of other analyses are erased too. Summaries, statuses and the audit trail stay, since a
 * pipeline may not have read them.
 */
@Singleton
@Unremovable
class TopicPurge {
    private static final String PLACE = "embedded broker";
    private static final Duration EVERY = Duration.ofSeconds(2);

    /** An analysis is erased once this many passes have found no lag, because work that was running at its deletion writes for a moment longer. */
    private static final int QUIET_PASSES = 2;

    private static final List<ConsumerGroup> GROUPS = Arrays.stream(ConsumerGroup.values())
            .filter(group -> group.topic() != Topic.STATUS && group.topic() != Topic.AUDIT)
            .toList();

    private final FitTrail trail;
    private final Offsets offsets;
    private final Broker bus;
    private final Lifecycle lifecycle;

    /** For each deleted analysis that is being erased, how many quiet passes it has had. */
    private final Map<String, Integer> quietPasses = new HashMap<>();

    TopicPurge(FitTrail trail, Offsets offsets, Broker bus, Lifecycle lifecycle) {
        this.trail = trail;
        this.offsets = offsets;
        this.bus = bus;
        this.lifecycle = lifecycle;
    }

    /** Starts to purge the broker, if there is one that can be. Either way, a stop then waits until a deletion has reached every place. */
    void start(Optional<EmbeddedBroker> broker) {
        List<String> places = new ArrayList<>(List.of("fit database", "pooling database"));
        broker.ifPresent(own -> {
            places.add(PLACE);
            lifecycle.repeat("countwise-topic-purge", EVERY, () -> pass(own));
        });
        lifecycle.finishBeforeStopping(() -> trail.isErasing(places));
    }

    private void pass(EmbeddedBroker broker) {
        List<String> deleted = trail.awaitingErasureFrom(PLACE);
        if (deleted.isEmpty()) {
            return;
        }
        // The embedded broker's topics have one partition each.
        TopicPartition letters = new TopicPartition(Topic.DEAD_LETTERS.name(bus.prefix(), TopicVariant.PLAIN), 0);
        List<Offsets.Position> positions =
                offsets.of(GROUPS).values().stream().flatMap(List::stream).toList();
        Map<TopicPartition, Long> before =
                positions.stream().collect(Collectors.toMap(Offsets.Position::partition, Offsets.Position::next));
        before.put(
                letters,
                Broker.answer(bus.admin()
                                .listOffsets(Map.of(letters, OffsetSpec.latest()))
                                .partitionResult(letters))
                        .offset());
        broker.erase(before);
        if (positions.stream().allMatch(position -> position.lag() == 0)) {
            for (String id : deleted) {
                // The pass after the last also leaves the broker time to delete its files.
                if (quietPasses.merge(id, 1, Integer::sum) > QUIET_PASSES) {
                    trail.recordErasure(id, PLACE);
                    quietPasses.remove(id);
                }
            }
        }
    }
}
