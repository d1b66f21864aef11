package org.countwise.statistics.impute;

import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Strategy;

class LastMeanCarriedForwardTest extends AssumptionContract {
    /** Each arm keeps its own law of the second visit. */
    LastMeanCarriedForwardTest() {
        super(Rule.strategy("rule", Strategy.LAST_MEAN_CARRIED_FORWARD), 3 * 0.8, 3, 0.5);
    }
}
