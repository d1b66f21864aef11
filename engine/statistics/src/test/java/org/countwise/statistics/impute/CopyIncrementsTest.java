package org.countwise.statistics.impute;

import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Strategy;

class CopyIncrementsTest extends AssumptionContract {
    /** The second visit's rate ratio of 0.8 is kept, and so are the arm's own excess zeros. */
    CopyIncrementsTest() {
        super(Rule.strategy("rule", Strategy.COPY_INCREMENTS), 5 * 0.8, 5, 0.5);
    }
}
