package org.countwise.support.bus;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.countwise.support.Lifecycle;
import org.countwise.support.Outage;
import org.countwise.support.Settings;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jspecify.annotations.Nullable;

/** Asks the broker whether it is there, for the readiness probe, and how far each of this service's groups lags. */
@Readiness
@Singleton
public class BrokerWatch implements HealthCheck {
    private static final Duration EVERY = Duration.ofSeconds(10);
    private static final Pattern GROUP = Pattern.compile("mp\\.messaging\\.incoming\\.([a-z-]+)\\.group\\.id");

    private final Broker bus;
    private @Nullable Admin admin;

    BrokerWatch(Broker bus) {
        this.bus = bus;
    }

    private synchronized Admin admin() {
        if (admin == null) {
            admin = bus.newAdmin();
        }
        return admin;
    }

    @Override
    public HealthCheckResponse call() {
        try {
            Broker.answer(admin().describeCluster().nodes());
            return HealthCheckResponse.up("broker");
        } catch (Outage e) {
            return HealthCheckResponse.down("broker");
        }
    }

    void watch(
            @Observes @Priority(Lifecycle.START_WORK) StartupEvent event,
            Settings settings,
            Config config,
            MeterRegistry metrics,
            Lifecycle lifecycle) {
        if (!settings.metrics().lag()) {
            return;
        }
        List<Runnable> updates = new ArrayList<>();
        for (String key : config.getPropertyNames()) {
            Matcher channel = GROUP.matcher(key);
            // A channel that commits nothing has no lag to speak of.
            if (channel.matches()
                    && config.getOptionalValue(
                                    "mp.messaging.incoming." + channel.group(1) + ".commit-strategy", String.class)
                            .isEmpty()) {
                String group = config.getValue(key, String.class);
                String topic = config.getValue("mp.messaging.incoming." + channel.group(1) + ".topic", String.class);
                AtomicLong lag = new AtomicLong();
                metrics.gauge("countwise.consumer.lag", Tags.of("topic", topic), lag);
                updates.add(() -> lag.set(lag(group, topic)));
            }
        }
        lifecycle.repeat("countwise-lag", EVERY, () -> updates.forEach(Runnable::run));
    }

    private long lag(String group, String topic) {
        Map<TopicPartition, OffsetAndMetadata> committed =
                Broker.answer(admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
        int partitions = requireNonNull(
                        Broker.answer(admin().describeTopics(List.of(topic)).allTopicNames())
                                .get(topic))
                .partitions()
                .size();
        Map<TopicPartition, ListOffsetsResult.ListOffsetsResultInfo> starts =
                offsets(topic, partitions, OffsetSpec.earliest());
        long lag = 0;
        for (var end : offsets(topic, partitions, OffsetSpec.latest()).entrySet()) {
            OffsetAndMetadata done = committed.get(end.getKey());
            lag += Math.max(
                    0,
                    end.getValue().offset()
                            - Math.max(
                                    requireNonNull(starts.get(end.getKey())).offset(),
                                    done == null ? 0 : done.offset()));
        }
        return lag;
    }

    private Map<TopicPartition, ListOffsetsResult.ListOffsetsResultInfo> offsets(
            String topic, int partitions, OffsetSpec which) {
        return Broker.answer(admin().listOffsets(IntStream.range(0, partitions)
                        .boxed()
                        .collect(Collectors.toMap(k -> new TopicPartition(topic, k), k -> which)))
                .all());
    }

    @PreDestroy
    synchronized void close() {
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }
}
