package org.countwise.statistics.estimand;

import java.util.List;

class ScaledPoissonTest extends EstimatorContract {
    @Override
    List<String> estimands() {
        return List.of(
                "summary: rate-ratio, estimator: scaled-poisson, covariates: [baseline, g]",
                "summary: rate-difference, per: 7, estimator: scaled-poisson");
    }
}
