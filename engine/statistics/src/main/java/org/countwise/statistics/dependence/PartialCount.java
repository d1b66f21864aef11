package org.countwise.statistics.dependence;

import static java.util.Objects.requireNonNull;

import org.countwise.shared.trial.PartialPeriods;
import org.countwise.shared.trial.Trial;

/**
 * What was recorded of a period that was cut short.
 *
 * @param share the recorded exposure divided by the planned one
 */
public record PartialCount(int count, double share) {

    /** That of a participant for whom {@link Trial#wasCutShort} is true. The period is the one at their trigger. */
    public static PartialCount of(Trial trial, int participant) {
        PartialPeriods recorded = requireNonNull(trial.cutShort());
        double planned = trial.exposureAt(participant, trial.trigger()[participant]);
        return new PartialCount(recorded.count()[participant], recorded.exposure()[participant] / planned);
    }
}
