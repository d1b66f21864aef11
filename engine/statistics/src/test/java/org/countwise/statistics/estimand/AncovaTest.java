package org.countwise.statistics.estimand;

import java.util.List;

class AncovaTest extends EstimatorContract {
    @Override
    List<String> estimands() {
        return List.of(
                "summary: change-difference, visits: [V1, V2]", "summary: geometric-mean-ratio, per: 28, plus: 0.5");
    }
}
