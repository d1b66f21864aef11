package org.countwise.shared.event;

import java.util.Arrays;
import java.util.Optional;
import org.countwise.shared.plan.Keyed;
import org.jspecify.annotations.Nullable;

/** Each event's CloudEvents type and topic. */
public enum EventType implements Keyed {
    FIT_REQUEST(FitRequest.class, Topic.FIT_REQUESTS),
    FIT_SUMMARY(FitSummary.class, Topic.FIT_SUMMARIES),
    TRACE_PART(TracePart.class, Topic.FIT_SUMMARIES),
    DRAW_BATCH(DrawBatch.class, Topic.POSTERIOR_DRAWS),
    COMPLETED_DATASET(CompletedDataset.class, Topic.COMPLETED_DATASETS),
    ANALYSIS_RESULT(AnalysisResult.class, Topic.ANALYSIS_RESULTS),
    RUBIN_SUMMARY(RubinSummary.class, Topic.RUBIN_SUMMARIES),
    STATUS(Status.class, Topic.STATUS),
    OWNERSHIP(Ownership.class, Topic.STATUS),
    DEAD_LETTER(DeadLetter.class, Topic.DEAD_LETTERS),
    AUDIT_ENTRY(AuditEntry.class, Topic.AUDIT);

    private final Class<? extends Event> valueClass;
    private final Topic topic;

    EventType(Class<? extends Event> valueClass, Topic topic) {
        this.valueClass = valueClass;
        this.topic = topic;
    }

    public static EventType of(Event event) {
        return Arrays.stream(values())
                .filter(type -> type.valueClass.isInstance(event))
                .findFirst()
                .orElseThrow();
    }

    /** Finds the event type that a record on a topic declares. A record that declares none has the topic's first type. */
    public static Optional<EventType> on(Topic topic, @Nullable String declared) {
        return Arrays.stream(values())
                .filter(type -> type.topic == topic
                        && (declared == null
                                || TopicVariant.ALL.stream()
                                        .map(type::cloudEventType)
                                        .anyMatch(declared::equals)))
                .findFirst();
    }

    public String cloudEventType(TopicVariant lane) {
        return "org.countwise." + key() + (lane.second() && topic.hasSecondVersion() ? ".v2" : ".v1");
    }

    public Class<? extends Event> valueClass() {
        return valueClass;
    }

    public Topic topic() {
        return topic;
    }
}
