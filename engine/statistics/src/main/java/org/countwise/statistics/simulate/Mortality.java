package org.countwise.statistics.simulate;

import org.countwise.shared.plan.ByArm;

/**
 * Deaths at a constant hazard, whether or not a participant has left the trial.
 *
 * @param share by arm, the chance of dying by the end of the last visit, for somebody whose multiplier is 1
 * @param frailty the hazard is multiplied by the participant's gamma multiplier, raised to this power
 * @param knownAfterLeaving false when the deaths of those who left are never learnt
 */
public record Mortality(ByArm share, double frailty, boolean knownAfterLeaving) {
    /** The time of death as a share of the whole trial's length, from a uniform number. It may be above 1. */
    double time(int arm, double multiplier, double uniform) {
        return Math.log(uniform) / (Math.log1p(-share.at(arm, 0)) * Math.pow(multiplier, frailty));
    }
}
