package org.countwise.fit.bus;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.countwise.fit.store.FitTrail;
import org.countwise.shared.event.AuditEntry;
import org.countwise.shared.event.Topic;
import org.countwise.support.Lifecycle;
import org.countwise.support.Settings;
import org.countwise.support.bus.ConsumerGroup;
import org.countwise.support.bus.DeadLetters;
import org.countwise.support.bus.Inbox;
import org.countwise.support.bus.Offsets;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Stores the entries on the audit topic, which are the pooling service's and, after a restore, this service's own. */
@ApplicationScoped
public class AuditListener {
    private static final Duration LOOK_EVERY = Duration.ofMillis(200);

    /** Requests are not held up for ever by an audit topic that nobody is reading. */
    private static final Duration LONGEST_STANDSTILL = Duration.ofMinutes(2);

    private final Inbox inbox;
    private final FitTrail trail;
    private final Offsets offsets;
    private final Lifecycle lifecycle;
    private boolean caughtUp;

    AuditListener(Inbox inbox, FitTrail trail, Offsets offsets, Lifecycle lifecycle, Settings settings) {
        this.inbox = inbox;
        this.trail = trail;
        this.offsets = offsets;
        this.lifecycle = lifecycle;
        caughtUp = settings.alone();
    }

    @Incoming("audit")
    CompletionStage<Void> entries(ConsumerRecords<String, byte[]> records) {
        return inbox.consume(
                records,
                Topic.AUDIT,
                (events, workers, sends) -> events.forEach(event -> trail.receive((AuditEntry) event)),
                DeadLetters.StatusPolicy.FAIL_NOTHING);
    }

    /**
     * Waits, once after each start, until the trail has what was on the topic. After a restore, old requests and deletions are read again, and
     * must find their own entries there, or they would be recorded anew under another name and time.
     */
    synchronized void awaitEarlierEntries() {
        if (caughtUp) {
            return;
        }
        Map<TopicPartition, Long> ends =
                positions().stream().collect(Collectors.toMap(Offsets.Position::partition, Offsets.Position::end));
        long least = Long.MAX_VALUE;
        for (long movedAt = System.nanoTime();
                System.nanoTime() - movedAt < LONGEST_STANDSTILL.toNanos();
                lifecycle.pause(LOOK_EVERY)) {
            lifecycle.checkRunning();
            long left = positions().stream()
                    .mapToLong(at -> Math.max(0, ends.getOrDefault(at.partition(), 0L) - at.next()))
                    .sum();
            if (left == 0) {
                break;
            }
            movedAt = left < least ? System.nanoTime() : movedAt;
            least = Math.min(least, left);
        }
        caughtUp = true;
    }

    private List<Offsets.Position> positions() {
        return offsets.of(List.of(ConsumerGroup.AUDIT)).getOrDefault(ConsumerGroup.AUDIT, List.of());
    }
}
