package org.countwise.output.prose;

import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.Numbers;

/** The plan's words for what is counted. */
public final class OutcomeWords {
    private OutcomeWords() {}

    /** Such as "seizures". */
    public static String events(Plan plan) {
        return "events";
    }

    /** Such as "per 28 days". */
    public static String per(Plan plan, double units) {
        return units == 1 ? "per unit of exposure" : "per " + Numbers.exact(units) + " units of exposure";
    }
}
