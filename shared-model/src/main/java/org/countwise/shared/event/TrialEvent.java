package org.countwise.shared.event;

import org.countwise.shared.trial.Trial;

/** An event that carries a whole trial, which is the same in all of an analysis's many others. */
public interface TrialEvent {
    Trial trial();

    /** The same event with another trial. */
    Event with(Trial other);
}
