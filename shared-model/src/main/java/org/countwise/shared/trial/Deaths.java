package org.countwise.shared.trial;

import java.util.List;

/**
 * Each participant's vital status. Times are in days since the start of study day 1. Deaths are never imputed.
 *
 * @param periods the time that each visit covers
 * @param time by participant, the time of death. It is infinite for somebody who has none up to their planned end.
 * @param followed by participant, true when the recorded follow-up that stays in the data reaches their death
 * @param unknown by participant, the days between the last on which they were known to be alive and the end of their last period
 */
public record Deaths(List<Span> periods, double[] time, boolean[] followed, double[] unknown) {
    /** Returns the visit whose period holds a participant's death, or −1 when none does. */
    public int visitOf(int participant) {
        for (int j = 0; j < periods.size(); j++) {
            if (periods.get(j).holds(time[participant])) {
                return j;
            }
        }
        return -1;
    }

    /** True when the participant died at any time up to the end of this visit. */
    public boolean diedBy(int participant, int visit) {
        return time[participant] <= periods.get(visit).to();
    }

    Deaths select(int[] chosen) {
        boolean[] picked = new boolean[chosen.length];
        for (int k = 0; k < chosen.length; k++) {
            picked[k] = followed[chosen[k]];
        }
        return new Deaths(periods, Subsets.of(time, chosen), picked, Subsets.of(unknown, chosen));
    }
}
