package org.countwise.statistics.estimand;

import static org.assertj.core.api.Assertions.assertThat;

import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.SummaryMeasure;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EveryEstimatorTest {
    @ParameterizedTest
    @EnumSource
    void hasATestThatInheritsTheContract(SummaryMeasure summary) throws ClassNotFoundException {
        assertThat(Class.forName(
                        Estimator.of(Estimand.of("e", summary)).getClass().getName() + "Test"))
                .hasSuperclass(EstimatorContract.class);
    }
}
