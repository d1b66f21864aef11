package org.countwise.statistics.dependence;

import org.countwise.shared.trial.PartialPeriods;
import org.countwise.shared.trial.Trial;

/**
 * What was recorded of a period that was cut short.
 *
 * @param share the recorded exposure divided by the whole period's
 */
public record PartialCount(int count, double share) {
    public static final PartialCount NOTHING = new PartialCount(0, 0);

    /** The sum of a participant's recorded parts of one period. */
    public static PartialCount of(Trial trial, int participant, int visit) {
        PartialCount sum = NOTHING;
        for (PartialPeriods.Part part : trial.parts(participant)) {
            if (part.visit() == visit) {
                sum = new PartialCount(
                        sum.count + part.count(), sum.share + part.exposure() / trial.exposureAt(participant, visit));
            }
        }
        return sum;
    }
}
