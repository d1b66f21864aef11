package org.countwise.support.bus;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.ClientCustomizer;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.countwise.support.Lifecycle;
import org.countwise.support.Outage;
import org.countwise.support.Settings;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps the consumers' session timeout within what the broker allows. Outside it, a consumer never gets to join its group. */
@Singleton
public class SessionTimeout implements ClientCustomizer<Map<String, Object>> {
    private static final Logger LOG = Logger.getLogger(SessionTimeout.class);

    /** The bounds on the session timeout, in milliseconds. They are Kafka's defaults until the broker reports its own. */
    private volatile long least = 6000;

    private volatile long most = 1_800_000;

    void ask(@Observes @Priority(Lifecycle.CONNECT + 2) StartupEvent event, Broker broker, Settings settings) {
        if (settings.alone()) {
            least = 0;
            return;
        }
        try {
            // Any broker can coordinate a group, and all are assumed to have the same settings.
            Node node = Broker.answer(broker.admin().describeCluster().nodes())
                    .iterator()
                    .next();
            ConfigResource resource = new ConfigResource(ConfigResource.Type.BROKER, node.idString());
            Broker.answerIfAny(broker.admin().describeConfigs(List.of(resource)).all())
                    .map(all -> all.get(resource))
                    .ifPresent(found -> {
                        least = millis(found.get("group.min.session.timeout.ms"), least);
                        most = millis(found.get("group.max.session.timeout.ms"), most);
                    });
        } catch (Outage | NoSuchElementException away) {
            LOG.warn("Could not ask the broker which session timeouts it allows.");
        }
    }

    private static long millis(@Nullable ConfigEntry entry, long otherwise) {
        return entry == null || entry.value() == null ? otherwise : Long.parseLong(entry.value());
    }

    @Override
    public Map<String, Object> customize(String channel, Config unused, Map<String, Object> client) {
        client.computeIfPresent(
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                (key, wanted) -> Long.toString(Math.min(most, Math.max(least, Long.parseLong(wanted.toString())))));
        return client;
    }
}
