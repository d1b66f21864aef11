package org.countwise.impute.bus;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.countwise.shared.event.Status;
import org.countwise.shared.text.Json;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Remembers the recently deleted analyses, so that their backlog is skipped. This only saves work; no result depends on it. */
@ApplicationScoped
public class Cancellations {
    private static final int REMEMBERED = 10_000;

    private final Set<String> deleted = new LinkedHashSet<>();

    /** Every replica reads all of the status topic, in a group of its own. */
    @Incoming("cancellations")
    void statuses(ConsumerRecords<String, byte[]> records) {
        for (ConsumerRecord<String, byte[]> record : records) {
            try {
                Status status = Json.read(record.value(), Status.class);
                if (status.state() == Status.State.DELETED) {
                    add(status.analysisId());
                }
            } catch (RuntimeException unreadable) {
                // The pooling service reads the same record, and sends it to the dead letters.
            }
        }
    }

    private synchronized void add(String analysisId) {
        deleted.add(analysisId);
        if (deleted.size() > REMEMBERED) {
            deleted.remove(deleted.iterator().next());
        }
    }

    public synchronized boolean contains(String analysisId) {
        return deleted.contains(analysisId);
    }
}
