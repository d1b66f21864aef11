package org.countwise.shared.event;

import org.jspecify.annotations.Nullable;

/** The value of a Kafka record on one of the topics. */
public interface Event {
    /** The id of the analysis that the event belongs to. */
    String analysisId();

    /** The revision whose work is lost when this event cannot be processed. */
    int revision();

    /** Names the piece of the analysis that this event is about. A rule that is removed and added again has the same parts. */
    String part();

    /** Text that distinguishes this event from every other of the same analysis and type. A repeat has the same. */
    default String identity() {
        return part();
    }

    /** The identity of a part that several revisions can have. */
    static String inRevision(Event event) {
        return event.revision() == 1 ? event.part() : event.part() + "/revision-" + event.revision();
    }

    /** The study that the event itself names, if it does. */
    default @Nullable String study() {
        return null;
    }

    /** True when version 1 of the events cannot express this one. It then goes on a {@code .v2} topic, whichever analysis it belongs to. */
    default boolean needsSecondVersion() {
        return false;
    }
}
