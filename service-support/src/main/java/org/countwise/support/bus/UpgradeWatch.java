package org.countwise.support.bus;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.common.KafkaFuture;
import org.countwise.support.Lifecycle;
import org.countwise.support.Outage;
import org.jboss.logging.Logger;

/** Looks for replicas of release 1.0.0 among the groups' members. They have the connector's default client ids, and later ones do not. */
@Singleton
public class UpgradeWatch implements Upgrade {
    private static final Logger LOG = Logger.getLogger(UpgradeWatch.class);
    private static final Duration EVERY = Duration.ofSeconds(2);
    private static final Map<ConsumerGroup, String> OLD_CLIENTS = Map.of(
            ConsumerGroup.FIT_REQUESTS,
            "kafka-consumer-fit-requests",
            ConsumerGroup.DRAWS,
            "kafka-consumer-draws",
            ConsumerGroup.STATUSES,
            "kafka-consumer-statuses");

    private final Broker broker;
    private volatile boolean found;

    UpgradeWatch(Broker broker) {
        this.broker = broker;
    }

    /** Looks once before it returns, unless the broker is away. */
    public void start(Lifecycle lifecycle) {
        try {
            look();
        } catch (Outage e) {
            LOG.warn(e.getMessage());
        }
        lifecycle.repeat("countwise-upgrade", EVERY, this::look);
    }

    private void look() {
        Map<String, KafkaFuture<ConsumerGroupDescription>> groups = broker.admin()
                .describeConsumerGroups(OLD_CLIENTS.keySet().stream()
                        .map(group -> group.id(broker.prefix()))
                        .toList())
                .describedGroups();
        boolean now = OLD_CLIENTS.entrySet().stream()
                .anyMatch(old ->
                        Broker.answerIfAny(
                                        requireNonNull(groups.get(old.getKey().id(broker.prefix()))))
                                .stream()
                                .flatMap(group -> group.members().stream())
                                .anyMatch(member -> member.clientId().equals(old.getValue())));
        if (now != found) {
            LOG.info(
                    now
                            ? "A replica of release 1.0.0 is at work. Until it is gone, a plan that it knows is run as it runs it."
                            : "No replica of release 1.0.0 is left.");
        }
        found = now;
    }

    @Override
    public boolean underWay() {
        return found;
    }
}
