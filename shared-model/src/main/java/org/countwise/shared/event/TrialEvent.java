package org.countwise.shared.event;

import org.countwise.shared.trial.Trial;

/** An event that carries a whole trial. The same trial is repeated in many of an analysis's events. */
public interface TrialEvent {
    Trial trial();

    /** Returns a copy of the event with another trial. */
    Event with(Trial other);
}
