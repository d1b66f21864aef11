package org.countwise.statistics.estimand;

import java.util.List;

class MantelHaenszelTest extends EstimatorContract {
    @Override
    List<String> estimands() {
        return List.of(
                "summary: responder-odds-ratio, reduction: 50, estimator: mantel-haenszel, test: cmh, strata: [g]",
                "summary: responder-difference, reduction: 50, estimator: mantel-haenszel, test: exact");
    }
}
