package org.countwise.statistics.impute;

import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Strategy;

class RetrievedDropoutTest extends AssumptionContract {
    /** Each arm has the reference rate times its own ratio for counts from the trigger onward. */
    RetrievedDropoutTest() {
        super(Rule.strategy("rule", Strategy.RETRIEVED_DROPOUT), 5 * 0.7, 5 * 1.2, 0.2);
    }
}
