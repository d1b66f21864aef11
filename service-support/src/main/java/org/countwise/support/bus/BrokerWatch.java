package org.countwise.support.bus;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.countwise.support.Lifecycle;
import org.countwise.support.Outage;
import org.countwise.support.Settings;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Gauges of whether the broker answers, and of how far every service's groups lag. An outage leaves a service ready, since its results can still be read. */
@Singleton
public class BrokerWatch {
    private static final Duration EVERY = Duration.ofSeconds(5);

    private final Broker broker;
    private final Offsets offsets;
    private final MeterRegistry metrics;
    private final Map<List<Object>, AtomicLong> gauges = new HashMap<>();
    private final AtomicLong up = new AtomicLong();

    BrokerWatch(Broker broker, Offsets offsets, MeterRegistry metrics) {
        this.broker = broker;
        this.offsets = offsets;
        this.metrics = metrics;
    }

    void watch(
            @Observes @Priority(Lifecycle.START_WORK) StartupEvent event,
            Settings settings,
            Lifecycle lifecycle,
            @ConfigProperty(name = "quarkus.application.name") String service) {
        if (settings.metrics().lag()) {
            metrics.gauge("countwise.broker.up", Tags.of("application", service), up);
            lifecycle.repeat("countwise-lag", EVERY, this::measure);
        }
    }

    private void measure() {
        Map<ConsumerGroup, List<Offsets.Position>> positions;
        try {
            positions = offsets.of(List.of(ConsumerGroup.values()));
        } catch (Outage e) {
            up.set(0);
            throw e;
        }
        up.set(1);
        positions.forEach((group, all) -> all.stream()
                .collect(Collectors.groupingBy(position -> position.partition().topic()))
                .forEach((topic, partitions) -> {
                    Tags tags = Tags.of("topic", topic, "group", group.id(broker.prefix()));
                    // Only a sponsor's own producers use transactions, so only requests can have lag that is
                    // not readable.
                    set(
                            "countwise.consumer.lag",
                            tags,
                            partitions.stream()
                                    .mapToLong(
                                            group == ConsumerGroup.FIT_REQUESTS
                                                    ? offsets::readableLag
                                                    : Offsets.Position::lag)
                                    .sum());
                    set(
                            "countwise.consumer.offset",
                            tags,
                            partitions.stream()
                                    .mapToLong(Offsets.Position::next)
                                    .sum());
                }));
    }

    private void set(String name, Tags tags, long value) {
        gauges.computeIfAbsent(List.of(name, tags), key -> requireNonNull(metrics.gauge(name, tags, new AtomicLong())))
                .set(value);
    }
}
