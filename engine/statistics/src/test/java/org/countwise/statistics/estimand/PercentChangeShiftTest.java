package org.countwise.statistics.estimand;

import java.util.List;

class PercentChangeShiftTest extends EstimatorContract {
    @Override
    List<String> estimands() {
        return List.of("summary: percent-change-shift");
    }
}
