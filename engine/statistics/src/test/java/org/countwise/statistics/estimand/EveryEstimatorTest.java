package org.countwise.statistics.estimand;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.EstimatorChoice;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.text.Json;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EveryEstimatorTest {
    @ParameterizedTest
    @EnumSource
    void hasATestThatInheritsTheContract(EstimatorChoice choice) throws ClassNotFoundException {
        SummaryMeasure summary = Arrays.stream(SummaryMeasure.values())
                .filter(one -> one.estimators().contains(choice))
                .findFirst()
                .orElseThrow();
        Estimand estimand = Json.MAPPER.convertValue(
                Map.of("name", "e", "summary", summary, "estimator", choice.key()), Estimand.class);
        assertThat(Class.forName(Estimator.of(estimand).getClass().getName() + "Test"))
                .hasSuperclass(EstimatorContract.class);
    }
}
