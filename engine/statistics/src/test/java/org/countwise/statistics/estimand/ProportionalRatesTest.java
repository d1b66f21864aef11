package org.countwise.statistics.estimand;

import java.util.List;

class ProportionalRatesTest extends EstimatorContract {
    @Override
    List<String> estimands() {
        return List.of(
                "summary: rate-ratio, estimator: lwyy",
                "summary: rate-ratio, estimator: lwyy, ties: breslow, strata: [g], covariates: [x], visits: [V1, V2]");
    }
}
