package org.countwise.shared.compat;

import org.countwise.shared.event.TopicVariant;
import org.countwise.shared.plan.Keyed;

/**
 * Which topics a revision's events travel on. The fit service stores it with each revision, under the names that release 1.1.0 reads. A revision
 * that release 1.0.0 stored has none, which means {@link #ORIGINAL}.
 */
public enum EventFormat implements Keyed {
    /** Version 1, as release 1.0.0 wrote it. It is only ever read, and is then written as {@link #EXTENDED}. */
    ORIGINAL,
    /** Version 1, with further fields that a reader may ignore. */
    EXTENDED,
    /** Version 2, on the topics whose names have {@code .v2}. Every later release keeps to these. */
    SECOND;

    /** A plan that release 1.0.0 could state stays on the topics that its users' consumers read. */
    public static EventFormat of(Requirement requirement) {
        return requirement.release().isAfter(Release.FIRST) ? SECOND : EXTENDED;
    }

    public TopicVariant lane(boolean bulk) {
        return new TopicVariant(this == SECOND, bulk);
    }
}
