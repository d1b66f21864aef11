package org.countwise.statistics.estimand;

import java.util.List;

class RateRegressionTest extends EstimatorContract {
    @Override
    List<String> estimands() {
        return List.of("summary: rate-ratio", "summary: rate-difference, per: 7, covariance: sandwich");
    }
}
