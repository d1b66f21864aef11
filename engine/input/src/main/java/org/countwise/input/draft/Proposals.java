package org.countwise.input.draft;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a drafted plan says beyond a {@link Draft}'s own fields, where the data show the need.
 *
 * @param byTime null unless the rows have times in place of visits
 * @param shortExposure a threshold for {@code data.minimumExposure}, when some exposures are far below the planned one
 * @param baselineRate a baseline column whose values are not whole
 * @param baselineGaps whether somebody has no baseline
 * @param otherVisits those that the draft leaves out
 */
public record Proposals(
        @Nullable Recognition byTime,
        boolean cumulative,
        @Nullable String shortExposure,
        @Nullable String baselineRate,
        boolean baselineGaps,
        List<String> otherVisits) {}
