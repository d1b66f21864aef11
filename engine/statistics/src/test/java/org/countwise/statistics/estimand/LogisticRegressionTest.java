package org.countwise.statistics.estimand;

import java.util.List;

class LogisticRegressionTest extends EstimatorContract {
    @Override
    List<String> estimands() {
        return List.of(
                "summary: responder-odds-ratio, reduction: 50",
                "summary: responder-difference, reduction: 25, triggered: failure");
    }
}
