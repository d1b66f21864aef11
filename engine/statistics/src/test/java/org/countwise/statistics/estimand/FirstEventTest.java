package org.countwise.statistics.estimand;

import java.util.List;

class FirstEventTest extends EstimatorContract {
    @Override
    List<String> estimands() {
        return List.of(
                "summary: first-event-hazard-ratio",
                "summary: first-event-hazard-ratio, test: log-rank, ties: breslow, strata: [g], covariates: []");
    }
}
