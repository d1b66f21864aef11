package org.countwise.statistics.estimand;

import java.util.List;

class RepeatedMeasuresTest extends EstimatorContract {
    @Override
    List<String> estimands() {
        return List.of(
                "summary: change-difference, estimator: mmrm, visits: [V2], per: 7",
                "summary: change-difference, estimator: mmrm, degreesOfFreedom: kenward-roger, covariates: [x]");
    }
}
