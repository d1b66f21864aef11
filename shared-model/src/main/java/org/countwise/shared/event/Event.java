package org.countwise.shared.event;

/** A value on a topic. */
public interface Event {
    /** The analysis that it belongs to. */
    String analysisId();

    /** The revision whose work is lost when this event cannot be processed. */
    int revision();

    /** What tells it from the analysis's other events of its type. */
    String part();

    /** Whether release 1.0.0 would misread it, whatever analysis it is part of. */
    default boolean needsSecondVersion() {
        return false;
    }
}
