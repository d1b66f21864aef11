package org.countwise.support.audit;

import org.countwise.support.trace.TraceContext;
import org.jspecify.annotations.Nullable;

/**
 * Who asked for something.
 *
 * @param verified false when nothing vouches for the name
 * @param trace the trace that their request belongs to
 */
public record Actor(String name, boolean verified, TraceContext trace) {

    /** A service that acts by itself. */
    public static Actor service(String name) {
        return new Actor(name, true, TraceContext.NONE);
    }

    /** Whoever wrote a record to a topic. The broker does not say who that was, so any name is the record's own claim. */
    public static Actor kafka(@Nullable String claimed, TraceContext trace) {
        return new Actor("kafka" + (claimed == null ? "" : ":" + claimed), false, trace);
    }
}
