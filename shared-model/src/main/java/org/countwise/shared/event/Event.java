package org.countwise.shared.event;

/** The value of a Kafka record on one of the topics. */
public interface Event {
    /** The id of the analysis that the event belongs to. */
    String analysisId();

    /** The revision whose work is lost when this event cannot be processed. */
    int revision();

    /** Text that distinguishes this event from the analysis's other events of the same type. */
    String part();

    /** True when version 1 of the events cannot express this one. It then goes on a {@code .v2} topic, whichever analysis it belongs to. */
    default boolean needsSecondVersion() {
        return false;
    }
}
