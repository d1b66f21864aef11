package org.countwise.shared.trial;

import org.jspecify.annotations.Nullable;

/**
 * What a trial knows of when things happened, beyond its counts by visit.
 *
 * @param events null unless the file gives each event's day
 * @param deaths null unless the plan names the deaths
 */
public record Timeline(
        @Nullable EventTimes events, @Nullable Deaths deaths) {
    public static final Timeline NONE = new Timeline(null, null);

    Timeline select(int[] chosen) {
        return new Timeline(
                events == null ? null : events.select(chosen), deaths == null ? null : deaths.select(chosen));
    }
}
