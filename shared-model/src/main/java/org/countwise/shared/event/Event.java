package org.countwise.shared.event;

/** A value on a topic. */
public interface Event {
    /** The analysis that it belongs to. */
    String analysisId();

    /** The revision whose work is lost when this event cannot be processed. */
    int revision();

    /** What tells it from the analysis's other events of its type. */
    String part();

    /** True when version 1 of the events cannot say it, so that it goes on a {@code .v2} topic whatever analysis it is part of. */
    default boolean needsSecondVersion() {
        return false;
    }
}
