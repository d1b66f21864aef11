package org.countwise.statistics.impute;

import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Strategy;

class ReturnToBaselineTest extends AssumptionContract {
    /** Both arms have the baseline rate. */
    ReturnToBaselineTest() {
        super(Rule.strategy("rule", Strategy.RETURN_TO_BASELINE), 7, 7, 0.2);
    }
}
