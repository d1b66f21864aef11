package org.countwise.support.bus;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.TopicExistsException;
import org.countwise.shared.event.Topic;
import org.countwise.shared.plan.Limit;
import org.countwise.support.Lifecycle;
import org.countwise.support.Outage;
import org.countwise.support.Settings;

/** Creates the topics that are missing before any channel opens, unless the platform manages them. */
@Singleton
public class Topics {
    private final Broker bus;
    private final Lifecycle lifecycle;
    private final Settings.TopicGroup wanted;

    Topics(Broker bus, Lifecycle lifecycle, Settings settings) {
        this.bus = bus;
        this.lifecycle = lifecycle;
        wanted = settings.topics();
    }

    void create(@Observes @Priority(Lifecycle.CONNECT + 1) StartupEvent event) {
        if (wanted.create()) {
            try (Admin admin = bus.newAdmin()) {
                lifecycle.retry(() -> createMissing(admin));
            }
        }
    }

    private void createMissing(Admin admin) {
        Set<String> missing = Topic.names(bus.prefix());
        missing.removeAll(Broker.answer(admin.listTopics().names()));
        Map<String, String> settings = Map.of(
                "compression.type", "zstd",
                "max.message.bytes", Long.toString(Limit.MESSAGE_BYTES.value()),
                "retention.ms", Long.toString(wanted.retention().toMillis()),
                "segment.ms", Long.toString(Duration.ofDays(1).toMillis()));
        List<NewTopic> topics = missing.stream()
                .map(name -> new NewTopic(name, wanted.partitions(), wanted.replicas()).configs(settings))
                .toList();
        for (Future<Void> created : admin.createTopics(topics).values().values()) {
            try {
                Broker.answer(created);
            } catch (Outage e) {
                // Another replica may have been quicker.
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
    }
}
