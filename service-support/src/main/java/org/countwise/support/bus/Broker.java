package org.countwise.support.bus;

import static java.util.Objects.requireNonNullElse;

import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.countwise.support.Outage;
import org.countwise.support.Settings;
import org.jspecify.annotations.Nullable;

/** Holds the prefix of the topics' names, and makes the Kafka clients that the {@code kafka.*} settings describe. */
@Singleton
public class Broker {
    private static final int ADMIN_TIMEOUT_MILLIS = 4000;

    private @Nullable Admin admin;
    private final String prefix;
    private final Map<String, Object> kafka;

    Broker(Settings settings, @Identifier("default-kafka-broker") Map<String, Object> kafka) {
        prefix = settings.topics().prefix();
        this.kafka = kafka;
    }

    public String prefix() {
        return prefix;
    }

    /** Returns the shared admin client, which is created on first use. */
    public synchronized Admin admin() {
        if (admin == null) {
            Map<String, Object> settings = new HashMap<>(kafka);
            settings.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, ADMIN_TIMEOUT_MILLIS);
            settings.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, ADMIN_TIMEOUT_MILLIS);
            try {
                admin = Admin.create(settings);
            } catch (KafkaException e) {
                throw new Outage(
                        "broker",
                        String.valueOf(requireNonNullElse(e.getCause(), e).getMessage()),
                        e);
            }
        }
        return admin;
    }

    /** Creates a consumer that belongs to no group, and reads only committed records as the services' consumers do. */
    Consumer<byte[], byte[]> newReader() {
        Map<String, Object> settings = new HashMap<>(kafka);
        settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, ADMIN_TIMEOUT_MILLIS);
        return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @PreDestroy
    synchronized void close() {
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }

    /** Waits for the broker's answer. Returns empty when this service is not authorised to ask, or the group or topic does not exist. */
    static <T> Optional<T> answerIfAny(Future<T> future) {
        try {
            return Optional.ofNullable(answer(future));
        } catch (Outage e) {
            if (e.getCause() instanceof AuthorizationException
                    || e.getCause() instanceof GroupIdNotFoundException
                    || e.getCause() instanceof UnknownTopicOrPartitionException) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** Waits for the broker's answer; a failure is an outage. */
    public static <T> T answer(Future<T> future) {
        try {
            return future.get();
        } catch (ExecutionException e) {
            throw new Outage(
                    "broker", requireNonNullElse(e.getCause(), e).getClass().getSimpleName(), e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }
}
