package org.countwise.support.bus;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.common.KafkaFuture;
import org.countwise.shared.compat.Release;
import org.countwise.support.Lifecycle;
import org.countwise.support.Settings;
import org.jboss.logging.Logger;

/**
 * Learns each service's oldest release from the client ids in one of its consumer groups. A service that is down is assumed to have the
 * release that it last had.
 */
@Singleton
public class ReplicaWatch implements Replicas {
    private static final Logger LOG = Logger.getLogger(ReplicaWatch.class);
    private static final Duration EVERY = Duration.ofSeconds(2);

    /** For each service, a consumer group that all its replicas belong to. */
    private static final SortedMap<String, ConsumerGroup> GROUPS = new TreeMap<>(Map.of(
            "fit", ConsumerGroup.FIT_REQUESTS, "impute", ConsumerGroup.DRAWS, "pooling", ConsumerGroup.STATUSES));

    private final Broker broker;
    private final boolean alone;
    private final Map<String, Release> oldest = new ConcurrentHashMap<>();

    ReplicaWatch(Broker broker, Settings settings) {
        this.broker = broker;
        alone = settings.alone();
    }

    public void start(Lifecycle lifecycle) {
        if (!alone) {
            lifecycle.repeat("countwise-replicas", EVERY, this::look);
        }
    }

    private void look() {
        Map<String, KafkaFuture<ConsumerGroupDescription>> described = broker.admin()
                .describeConsumerGroups(GROUPS.values().stream()
                        .map(group -> group.id(broker.prefix()))
                        .toList())
                .describedGroups();
        GROUPS.forEach((service, group) ->
                Broker.answerIfAny(requireNonNull(described.get(group.id(broker.prefix())))).stream()
                        .flatMap(found -> found.members().stream())
                        .map(member -> Release.ofClient(member.clientId()))
                        .min(Comparator.naturalOrder())
                        .filter(release -> !release.equals(oldest.put(service, release)))
                        .ifPresent(release -> LOG.info(
                                "The oldest replica of the " + service + " service is of release " + release + ".")));
    }

    @Override
    public Optional<String> obstacle(Release needed) {
        if (!needed.isAfter(alone ? Release.CURRENT : Release.PREVIOUS)) {
            return Optional.empty();
        }
        String obstacles = GROUPS.keySet().stream()
                .flatMap(service -> obstacle(service, needed).stream())
                .collect(Collectors.joining(" "));
        return Optional.of(obstacles).filter(text -> !text.isEmpty());
    }

    private Optional<String> obstacle(String service, Release needed) {
        Release release = oldest.get(service);
        if (release == null) {
            return Optional.of("No replica of the " + service
                    + " service has been seen: it is down, or the fit service may not describe the group "
                    + requireNonNull(GROUPS.get(service)).id(broker.prefix()) + ".");
        }
        return Optional.of("The " + service + " service has a replica of release " + release + ".")
                .filter(text -> needed.isAfter(release));
    }
}
