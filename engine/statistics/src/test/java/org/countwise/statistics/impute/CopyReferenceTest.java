package org.countwise.statistics.impute;

import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Strategy;

class CopyReferenceTest extends AssumptionContract {
    /** Both arms have the reference arm's law. */
    CopyReferenceTest() {
        super(Rule.strategy("rule", Strategy.COPY_REFERENCE), 5, 5, 0.2);
    }
}
