package org.countwise.support.bus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.EventType;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.Topic;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.countwise.support.AnalysisIds;
import org.jspecify.annotations.Nullable;

/** An event's key and its CloudEvents headers, in binary mode. */
public final class Envelope {
    private Envelope() {}

    /** Work is keyed by its part, so that one analysis spreads over all partitions; the rest by the analysis. */
    public static String key(Event event) {
        return EventType.of(event).topic().hasBulkTwin() ? event.analysisId() + "/" + event.part() : event.analysisId();
    }

    public static Headers headers(Event event) {
        EventType type = EventType.of(event);
        Headers headers = new RecordHeaders();
        BiConsumer<String, String> add = (name, value) -> headers.add(name, value.getBytes(UTF_8));
        add.accept("ce_specversion", "1.0");
        add.accept("ce_type", type.cloudEventType());
        add.accept("ce_source", "/countwise/" + type.key());
        add.accept("ce_id", event.analysisId() + "/" + event.part());
        if (!event.analysisId().isEmpty()) {
            add.accept("ce_subject", event.analysisId());
        }
        add.accept("ce_revision", Integer.toString(event.revision()));
        add.accept("content-type", "application/json");
        return headers;
    }

    static Event open(ConsumerRecord<String, byte[]> record, Topic topic) {
        String declared = header(record, "ce_type");
        EventType type = EventType.on(topic, declared)
                .orElseThrow(() -> new IllegalArgumentException("this version does not read the type "
                        + Labels.quote(String.valueOf(declared)) + " on this topic"));
        Event event = Json.read(requireNonNull(record.value(), "the record has no value"), type.valueClass());
        if (!AnalysisIds.valid(event.analysisId())) {
            throw new IllegalArgumentException("analysisId must be " + AnalysisIds.FORM);
        }
        return event;
    }

    /** The analysis that an unreadable record names in its headers or its key; empty when it names none. */
    static String analysisId(ConsumerRecord<String, byte[]> record) {
        return Stream.of(
                        header(record, "ce_subject"),
                        record.key() == null ? null : record.key().replaceAll("(?s)/.*", ""))
                .filter(AnalysisIds::valid)
                .findFirst()
                .orElse("");
    }

    static int revision(ConsumerRecord<String, byte[]> record) {
        String revision = header(record, "ce_revision");
        return revision != null && revision.matches("\\d{1,9}") ? Integer.parseInt(revision) : Status.UNKNOWN_REVISION;
    }

    private static @Nullable String header(ConsumerRecord<String, byte[]> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null || header.value() == null ? null : new String(header.value(), UTF_8);
    }
}
