package org.countwise.support.bus;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.countwise.shared.event.Topic;
import org.countwise.shared.plan.Limit;
import org.countwise.support.Lifecycle;
import org.countwise.support.Outage;
import org.countwise.support.Settings;
import org.jboss.logging.Logger;

/** Creates the topics that are missing, unless the platform manages them, and checks that the others allow large enough messages. */
@Singleton
public class Topics {
    private static final Logger LOG = Logger.getLogger(Topics.class);
    private static final String LARGEST = "max.message.bytes";

    private final Broker bus;
    private final Lifecycle lifecycle;
    private final Settings settings;
    private final Set<String> present = ConcurrentHashMap.newKeySet();
    private volatile boolean prepared;

    Topics(Broker bus, Lifecycle lifecycle, Settings settings) {
        this.bus = bus;
        this.lifecycle = lifecycle;
        this.settings = settings;
    }

    /** Prepares the topics at startup. A service starts even when its broker is down, so that stored results can be read. */
    void start(@Observes @Priority(Lifecycle.CONNECT + 1) StartupEvent event) {
        if (settings.alone()) {
            lifecycle.retry(this::prepare);
            return;
        }
        try {
            prepare();
        } catch (Outage e) {
            LOG.warn(e.getMessage() + " Starting without it.");
            lifecycle.repeat("countwise-topics", Duration.ofSeconds(1), this::prepare);
        }
    }

    /**
     * Throws an {@link Outage} while the topic is missing. Writing to it would hold up every other event, or make the broker create it with
     * the wrong settings.
     */
    void require(String topic) {
        if (!present.contains(topic)) {
            prepare();
            if (Broker.answerIfAny(bus.admin().describeTopics(List.of(topic)).allTopicNames())
                    .isEmpty()) {
                throw new Outage("broker", "the topic " + topic + " is missing, or this service may not use it", null);
            }
            present.add(topic);
        }
    }

    private synchronized void prepare() {
        if (prepared) {
            return;
        }
        Set<String> missing = Topic.names(bus.prefix());
        Set<String> found = new TreeSet<>(Broker.answer(bus.admin().listTopics().names()));
        found.retainAll(missing);
        missing.removeAll(found);
        if (settings.topics().create()) {
            create(missing);
            present.addAll(missing);
        }
        present.addAll(found);
        holdToTheLimit(found);
        prepared = true;
    }

    private void create(Set<String> names) {
        Settings.TopicGroup wanted = settings.topics();
        Map<String, String> configs = Map.of(
                "compression.type",
                "zstd",
                LARGEST,
                Long.toString(Limit.MESSAGE_BYTES.value()),
                "retention.ms",
                Long.toString(wanted.retention().toMillis()),
                "segment.ms",
                Long.toString(Duration.ofDays(1).toMillis()));
        List<NewTopic> topics = names.stream()
                .map(name -> new NewTopic(name, wanted.partitions(), wanted.replicas()).configs(configs))
                .toList();
        for (Future<Void> created : bus.admin().createTopics(topics).values().values()) {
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

    private void holdToTheLimit(Set<String> names) {
        long limit = Limit.MESSAGE_BYTES.value();
        bus.admin()
                .describeConfigs(names.stream()
                        .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                        .toList())
                .values()
                .forEach((topic, future) -> {
                    long allowed = Broker.answerIfAny(future)
                            .map(found -> found.get(LARGEST))
                            .map(entry -> Long.parseLong(entry.value()))
                            .orElse(limit);
                    if (allowed < limit && !(settings.topics().create() && raise(topic, limit))) {
                        LOG.warn("The topic " + topic.name() + " has " + LARGEST + " " + allowed + ", below "
                                + Limit.MESSAGE_BYTES.phrase() + ". Raise it, or a large trial will fail.");
                    }
                });
    }

    private boolean raise(ConfigResource topic, long limit) {
        AlterConfigOp change =
                new AlterConfigOp(new ConfigEntry(LARGEST, Long.toString(limit)), AlterConfigOp.OpType.SET);
        return Broker.answerIfAny(bus.admin()
                        .incrementalAlterConfigs(Map.of(topic, List.of(change)))
                        .all()
                        .thenApply(done -> true))
                .isPresent();
    }
}
