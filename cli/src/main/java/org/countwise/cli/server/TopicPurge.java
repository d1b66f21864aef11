package org.countwise.cli.server;

import io.quarkus.arc.Unremovable;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.countwise.fit.store.FitCatalogue;
import org.countwise.shared.event.Topic;
import org.countwise.shared.event.TopicVariant;
import org.countwise.support.Lifecycle;
import org.countwise.support.bus.Broker;
import org.countwise.support.bus.ConsumerGroup;
import org.countwise.support.bus.Offsets;

/**
 * After a deletion, erases from the embedded broker the records with participants' data that the services have finished with. Kafka cannot
 * erase a single record, so the processed records of other analyses are erased too. Summaries and statuses stay, since a pipeline may not have
 * read them.
 */
@Singleton
@Unremovable
class TopicPurge {
    private static final Duration EVERY = Duration.ofSeconds(2);

    /** The purge repeats until this many passes have found no lag, because work that was running at the deletion writes for a moment longer. */
    private static final int QUIET_PASSES = 2;

    private static final List<ConsumerGroup> GROUPS = Arrays.stream(ConsumerGroup.values())
            .filter(group -> group.topic() != Topic.STATUS)
            .toList();

    private final FitCatalogue fits;
    private final Offsets offsets;
    private final Broker bus;
    private final Lifecycle lifecycle;
    private long deletions;
    private int passesOwed;

    TopicPurge(FitCatalogue fits, Offsets offsets, Broker bus, Lifecycle lifecycle) {
        this.fits = fits;
        this.offsets = offsets;
        this.bus = bus;
        this.lifecycle = lifecycle;
    }

    void start(EmbeddedBroker broker) {
        lifecycle.repeat("countwise-topic-purge", EVERY, () -> {
            long now = fits.deletions();
            if (now > deletions) {
                // The embedded broker's topics have one partition each.
                TopicPartition letters =
                        new TopicPartition(Topic.DEAD_LETTERS.name(bus.prefix(), TopicVariant.PLAIN), 0);
                broker.erase(Map.of(
                        letters,
                        Broker.answer(bus.admin()
                                        .listOffsets(Map.of(letters, OffsetSpec.latest()))
                                        .partitionResult(letters))
                                .offset()));
                deletions = now;
                passesOwed = QUIET_PASSES;
            }
            if (passesOwed > 0) {
                List<Offsets.Position> positions = offsets.of(GROUPS).values().stream()
                        .flatMap(List::stream)
                        .toList();
                broker.erase(positions.stream()
                        .collect(Collectors.toMap(Offsets.Position::partition, Offsets.Position::next)));
                passesOwed -= positions.stream().allMatch(position -> position.lag() == 0) ? 1 : 0;
            }
        });
    }
}
