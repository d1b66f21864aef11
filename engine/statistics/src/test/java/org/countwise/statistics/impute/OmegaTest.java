package org.countwise.statistics.impute;

import org.countwise.shared.plan.Rule;

class OmegaTest extends AssumptionContract {
    /** Three quarters of the effect are kept, on the log rate and on the log odds of an excess zero, which are 1/4 times 4 to that power. */
    OmegaTest() {
        super(Rule.omega("rule", 0.25), 5 * Math.pow(0.4, 0.75), 5, 1 / (1 + Math.sqrt(2)));
    }
}
