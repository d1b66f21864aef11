package org.countwise.statistics.estimand;

import java.util.List;

class ChangeRegressionTest extends EstimatorContract {
    @Override
    List<String> estimands() {
        return List.of("summary: change-difference, visits: [V1, V2]");
    }
}
