package org.countwise.support.bus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.deser.DeserializationProblemHandler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.countwise.shared.compat.SkippedRecords;
import org.countwise.shared.event.AuditEntry;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.EventType;
import org.countwise.shared.event.FitRequest;
import org.countwise.shared.event.RequestedEstimands;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.Topic;
import org.countwise.shared.event.TopicVariant;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.Trial;
import org.countwise.support.AnalysisIds;
import org.countwise.support.trace.TraceContext;
import org.jspecify.annotations.Nullable;

/**
 * An event's key and its CloudEvents headers. They are written in binary mode, and read in structured mode too. The CloudEvents SDK is not
 * used because it would save no code, and it refuses requests that lack an id, a source or headers, which pipelines are allowed to send.
 */
public final class Envelope {

    private static final Set<Class<?>> READ_WHOLE = Set.of(
            Rule.class,
            Rule.By.class,
            Grid.class,
            Estimand.class,
            RequestedEstimands.class,
            ImputationModel.class,
            AnalysisSpec.class,
            Trial.class);

    /** Ignores an unknown field, unless it is in a class that says what to compute, where ignoring it could give a wrong result. */
    private static final ObjectReader READER = Json.MAPPER.reader().withHandler(new DeserializationProblemHandler() {
        @Override
        public boolean handleUnknownProperty(
                DeserializationContext context,
                JsonParser parser,
                JsonDeserializer<?> deserializer,
                Object owner,
                String name) {
            if (READ_WHOLE.contains(owner instanceof Class<?> type ? type : owner.getClass())) {
                throw new IllegalArgumentException(
                        "this version does not know the field " + Labels.quote(name) + ", and will not act without it");
            }
            return false;
        }
    });

    private Envelope() {}

    /** Returns an event's key. A piece of work has its own key, to spread an analysis over all partitions. Other events use the analysis's id. */
    public static String key(Event event) {
        return EventType.of(event).topic().carriesWork() ? event.analysisId() + "/" + event.part() : event.analysisId();
    }

    /** {@code origin} gives the trace, and the study unless the event names its own. */
    public static Headers headers(Event event, TopicVariant lane, Origin origin) {
        EventType type = EventType.of(event);
        Headers headers = new RecordHeaders();
        BiConsumer<String, String> add = (name, value) -> headers.add(name, value.getBytes(UTF_8));
        add.accept("ce_specversion", "1.0");
        add.accept("ce_type", type.cloudEventType(lane));
        add.accept("ce_source", "/countwise/" + type.key());
        add.accept("ce_id", event.analysisId() + "/" + event.identity());
        if (!event.analysisId().isEmpty()) {
            add.accept("ce_subject", event.analysisId());
        }
        add.accept("ce_revision", Integer.toString(event.revision()));
        Stream.of(event.study(), origin.study())
                .filter(AnalysisIds::valid)
                .limit(1)
                .forEach(study -> add.accept("ce_study", study));
        origin.trace().headers().forEach(add);
        add.accept("content-type", "application/json");
        return SkippedRecords.needsHeader(event) ? markCopy(headers) : headers;
    }

    /** Reads where a record comes from. {@code event} is null when its value cannot be read. */
    static Origin origin(ConsumerRecord<String, byte[]> record, Topic topic, @Nullable Event event) {
        return new Origin(
                event == null ? analysisId(record, topic) : event.analysisId(),
                event == null ? revision(record) : event.revision(),
                event instanceof FitRequest request ? request.study() : header(record, "ce_study"),
                TraceContext.read(name ->
                        Optional.ofNullable(header(record, name)).orElseGet(() -> header(record, "ce_" + name))));
    }

    static Headers markCopy(Headers headers) {
        return headers.add(SkippedRecords.HEADER, "true".getBytes(UTF_8));
    }

    static boolean isCopy(ConsumerRecord<String, byte[]> record, Topic topic) {
        return SkippedRecords.holdsCopies(topic) && header(record, SkippedRecords.HEADER) != null;
    }

    /** Reads a record's event. Only a request, the status that rejects one, or an audit entry about no analysis, may have an invalid id. */
    static Event open(ConsumerRecord<String, byte[]> record, Topic topic) {
        byte[] value = Optional.ofNullable(record.value())
                .orElseThrow(() -> new IllegalArgumentException("the record has no value"));
        String declared = header(record, "ce_type");
        // A request may come with no headers at all.
        if (requireNonNullElse(header(record, "content-type"), "").startsWith("application/cloudevents")
                || (declared == null && topic == Topic.FIT_REQUESTS)) {
            JsonNode outer = Json.read(value, JsonNode.class);
            if (outer.has("specversion")) {
                declared = outer.path("type").asText();
                value = outer.has("data_base64")
                        ? Base64.getDecoder().decode(outer.get("data_base64").asText())
                        : Json.bytes(outer.path("data"));
            }
        }
        Event event = read(value, topic, declared);
        boolean mayBeInvalid = event instanceof FitRequest
                || (event instanceof AuditEntry && "".equals(event.analysisId()))
                || (event instanceof Status status && status.state() == Status.State.REJECTED);
        if (event.analysisId() == null || !(mayBeInvalid || AnalysisIds.valid(event.analysisId()))) {
            throw new IllegalArgumentException("analysisId must be " + AnalysisIds.FORM);
        }
        return event;
    }

    private static Event read(byte[] value, Topic topic, @Nullable String declared) {
        EventType type = EventType.on(topic, declared)
                .orElseThrow(() -> new IllegalArgumentException("this version does not read the type "
                        + Labels.quote(String.valueOf(declared)) + " on this topic"));
        try {
            return EventJson.read(value, READER, type.valueClass());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the analysis id in an unreadable record's headers or key, or an empty string. Only the keys of work records hold more than the id. */
    static String analysisId(ConsumerRecord<String, byte[]> record, Topic topic) {
        String key = record.key() == null || !topic.carriesWork()
                ? record.key()
                : record.key().replaceAll("(?s)/.*", "");
        return Stream.of(header(record, "ce_subject"), key)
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
