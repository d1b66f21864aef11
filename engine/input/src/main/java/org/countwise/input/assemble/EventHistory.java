package org.countwise.input.assemble;

import java.util.List;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.shared.trial.Span;

/**
 * One participant's events and time at risk. Times are in days since the start of study day 1.
 *
 * @param events in the order of their times, and none after {@code last}
 * @param atRisk in order, with no overlap and none after {@code last}
 * @param last the end of follow-up, which is never after {@code death}
 * @param death the time of death, or infinity
 */
record EventHistory(ParticipantRows person, List<Event> events, List<Span> atRisk, double last, double death) {

    /** The events of one row. Their number is NaN when the row leaves it missing. */
    record Event(double time, double count, ParticipantRows.Reading row) {}

    /** A rule that changes which events count, or when a participant is at risk. */
    interface Step {
        EventHistory apply(EventHistory history);

        /** Reports what the step did, once it has seen everybody. */
        void report();
    }

    EventHistory with(List<Event> newEvents, List<Span> newAtRisk) {
        return new EventHistory(person, newEvents, newAtRisk, last, death);
    }

    boolean died() {
        return death < Double.POSITIVE_INFINITY;
    }
}
