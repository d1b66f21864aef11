package org.countwise.input.draft;

import java.util.List;
import org.countwise.shared.plan.Visit;
import org.jspecify.annotations.Nullable;

/**
 * What a drafted plan says beyond a {@link Draft}'s own fields, where the data show the need.
 *
 * @param byDay null unless the rows have days in place of visits
 * @param shortExposure a threshold for {@code data.minimumExposure}, when some exposures are far below the planned one
 * @param baselineRate a baseline column whose values are not whole
 * @param baselineGaps whether somebody has no baseline
 * @param otherVisits those that the draft leaves out
 */
public record Proposals(
        @Nullable ByDay byDay,
        boolean cumulative,
        @Nullable String shortExposure,
        @Nullable String baselineRate,
        boolean baselineGaps,
        List<String> otherVisits) {
    /**
     * A diary or, with {@code events}, a list of events.
     *
     * @param followUp the column of last days, if one was found
     */
    public record ByDay(
            String day,
            boolean events,
            @Nullable String followUp,
            boolean sincePrevious,
            List<Visit.Days> windows,
            Visit.@Nullable Days baseline) {}
}
