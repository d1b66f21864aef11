package org.countwise.statistics.impute;

import java.util.Map;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Strategy;

class FixedRateTest extends AssumptionContract {
    FixedRateTest() {
        super(new Rule("rule", null, Strategy.FIXED_RATE, Map.of(), null, null, 1.5, Map.of()), 1.5, 1.5, 0.2);
    }
}
