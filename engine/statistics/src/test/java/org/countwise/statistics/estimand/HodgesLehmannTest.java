package org.countwise.statistics.estimand;

import java.util.List;

class HodgesLehmannTest extends EstimatorContract {
    @Override
    List<String> estimands() {
        return List.of(
                "summary: percent-change-shift",
                "summary: rate-shift, per: 7, test: wilcoxon, strata: [g]",
                "summary: percent-change-shift, test: rank-ancova, strata: [g]");
    }
}
