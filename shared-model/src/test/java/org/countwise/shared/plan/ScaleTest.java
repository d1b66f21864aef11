package org.countwise.shared.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScaleTest {

    @ParameterizedTest
    @EnumSource
    void aValueSurvivesTheRoundTripAndHasItsSlope(Scale scale) {
        double estimate = scale.estimate(0.3);
        double difference = scale.value(estimate + 1e-6) - scale.value(estimate - 1e-6);

        assertThat(scale.value(estimate)).isCloseTo(0.3, within(1e-15));
        assertThat(scale.slope(0.3)).isCloseTo(difference / 2e-6, within(1e-9));
    }

    @Test
    void noLimitOfAProportionOrOfAMedianRateIsImpossible() {
        assertThat(Scale.PROPORTION.value(-0.1)).isZero();
        assertThat(Scale.PROPORTION.value(1.1)).isOne();
        assertThat(SummaryMeasure.RATE_SHIFT.armScale().value(-0.1)).isZero();
    }
}
