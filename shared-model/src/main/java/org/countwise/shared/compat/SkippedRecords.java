package org.countwise.shared.compat;

import org.countwise.shared.event.Event;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.Topic;

/** The records that carry the header {@code ce_copy}, which makes a replica of release 1.1.0 skip them. */
public final class SkippedRecords {
    public static final String HEADER = "ce_copy";

    private SkippedRecords() {}

    /** Release 1.1.0 would take the notice that an analysis waits for the announcement of its work, so the notice has the header. */
    public static boolean needsHeader(Event event) {
        return event instanceof Status status && status.waitsFor() != null;
    }

    /** True when the header on this topic marks a real copy. Release 1.0.0 had no bulk twin for fit summaries, so its users' consumers get copies. */
    public static boolean holdsCopies(Topic topic) {
        return topic == Topic.FIT_SUMMARIES;
    }
}
