package org.countwise.shared.trial;

import org.jspecify.annotations.Nullable;

/**
 * What a trial knows of what happened and when, beyond its counts by visit.
 *
 * @param events null unless the file gives each event's day
 * @param deaths null unless the plan names the deaths
 * @param triggers the name of the event that is each participant's trigger, which is empty for none; null unless the plan lists {@code triggers}
 */
public record Timeline(
        @Nullable EventTimes events,
        @Nullable Deaths deaths,
        @Nullable Column triggers) {
    public static final Timeline NONE = new Timeline(null, null, null);

    public Timeline withoutEvents() {
        return new Timeline(null, deaths, triggers);
    }

    Timeline select(int[] chosen) {
        return new Timeline(
                events == null ? null : events.select(chosen),
                deaths == null ? null : deaths.select(chosen),
                triggers == null ? null : Subsets.of(triggers, chosen));
    }
}
