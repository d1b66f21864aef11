package org.countwise.statistics.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NormalTest {
    @Test
    void theTabulatedCdfEqualsTheLibrarysOverItsWholeRange() {
        new Random(1)
                .doubles(200_000, -9, 9)
                .forEach(z -> assertThat(Normal.cdf(z) / (0.5 * Erfc.value(-z / Math.sqrt(2))))
                        .isCloseTo(1, within(5e-14)));
    }

    @Test
    void theTabulatedQuantileEqualsTheLibrarysInBothTails() {
        new Random(1)
                .doubles(200_000, -20, 0)
                .map(Math::exp)
                .flatMap(p -> DoubleStream.of(p, 1 - p))
                .forEach(p -> assertThat(Normal.quantile(p))
                        .isCloseTo(-Math.sqrt(2) * InverseErfc.value(2 * p), within(1e-14)));
    }

    @Test
    void theEndsAndNonsenseAreKept() {
        assertThat(DoubleStream.of(0, 1, 0.5, Double.NaN, 1.5)
                        .map(Normal::quantile)
                        .toArray())
                .containsExactly(
                        new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, Double.NaN, Double.NaN},
                        within(1e-14));
        assertThat(DoubleStream.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                        .map(Normal::cdf)
                        .toArray())
                .containsExactly(0, 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-5000, -300, -38, -29, -8, -1, 0.5, 6})
    void logProbabilitiesInvertBeyondTheSmallestDouble(double z) {
        assertThat(Normal.quantileOfLog(Normal.logCdf(z))).isCloseTo(z, withinPercentage(1e-9));
    }

    @Test
    void aTruncatedMedianFarOutIsThatOfItsExponentialLimit() {
        assertThat(new TruncatedNormal(1000, Double.POSITIVE_INFINITY).quantile(0.5) - 1000)
                .isCloseTo(Math.log(2) / 1000, withinPercentage(1e-3));
    }
}
