package org.countwise.shared.plan;

import java.util.List;
import org.countwise.shared.text.Default;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a plan's {@code data} that say how rows become events and time at risk.
 *
 * @param start the column of the time after which each row's time at risk begins
 * @param duplicates null when the plan does not say, and such events are then kept with a warning
 */
public record EventSpec(
        @Nullable String start,
        @Nullable Status status,
        @Nullable Episodes episodes,
        @Nullable Duplicates duplicates) {

    /** A column of codes, with those that mean an event and those that mean a death. */
    public record Status(
            String column,
            List<String> event,
            @Default("[]") List<String> death) {}

    /**
     * How events that last for some days are merged.
     *
     * @param end the column of each event's last day; without one, an event ends on the day that it starts
     * @param mergeWithin an event that starts at most this many days after an episode's end is part of that episode
     * @param atRisk false when an episode's days come off the exposure
     */
    public record Episodes(
            @Nullable String end,
            @Default("0") int mergeWithin,
            @Default("true") boolean atRisk) {}

    /** What becomes of a participant's second and later events on one day. */
    public enum Duplicates implements Keyed {
        KEEP,
        DROP
    }
}
