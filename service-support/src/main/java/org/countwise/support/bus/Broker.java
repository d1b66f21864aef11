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

/** The topics' names, and the connection that every {@code kafka.*} setting describes. */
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

    /** One client, made when it is first needed. */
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

    /** A consumer in no group, which sees what ours see. */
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

    /** The answer, or none when this service may not ask, or what it asks about does not exist. */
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
