package org.countwise.support.bus;

import static java.util.Objects.requireNonNullElse;

import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.countwise.support.Outage;
import org.countwise.support.Settings;

/** The topics' names, and the connection that every {@code kafka.*} setting describes. */
@Singleton
public class Broker {
    private static final int ADMIN_TIMEOUT_MILLIS = 4000;

    private final String prefix;
    private final Map<String, Object> kafka;

    Broker(Settings settings, @Identifier("default-kafka-broker") Map<String, Object> kafka) {
        prefix = settings.topics().prefix();
        this.kafka = kafka;
    }

    public String prefix() {
        return prefix;
    }

    Admin newAdmin() {
        Map<String, Object> settings = new HashMap<>(kafka);
        settings.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, ADMIN_TIMEOUT_MILLIS);
        settings.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, ADMIN_TIMEOUT_MILLIS);
        return Admin.create(settings);
    }

    /** Waits for the broker's answer; a failure is an outage. */
    static <T> T answer(Future<T> future) {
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
