package org.countwise.statistics.mmrm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.table.CsvRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares with R's mmrm and nlme. The tolerances are those to which their searches converge. */
class MmrmReferenceTest {
    static Stream<Arguments> combinations() {
        return Reference.rows("values/mmrm.csv").stream()
                .map(row -> Arguments.of(row.text("trial"), row.text("weights"), row));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("combinations")
    void agreesWithR(String trial, String label, CsvRow r) {
        Mmrm.Data data = MmrmData.stored(trial);
        int visits = data.response()[0].length;
        double[][] weights = IntStream.range(0, data.groups())
                .mapToObj(g -> Arrays.copyOfRange(r.numbers("weights"), g * visits, (g + 1) * visits))
                .toArray(double[][]::new);
        double se = Math.sqrt(r.number("variance"));

        Mmrm.Estimate plain = MmrmData.estimate(data, weights, Mmrm.Df.SATTERTHWAITE);
        assertThat(plain.estimate())
                .isCloseTo(r.number("estimate"), within(1e-5 * se))
                .isCloseTo(r.number("gls_estimate"), within(1e-4 * se));
        assertThat(plain.variance())
                .isCloseTo(r.number("variance"), withinPercentage(1e-3))
                .isCloseTo(r.number("gls_variance"), withinPercentage(1e-2));
        assertThat(plain.df()).isCloseTo(r.number("df"), withinPercentage(1e-3));

        Mmrm.Estimate adjusted = MmrmData.estimate(data, weights, Mmrm.Df.KENWARD_ROGER);
        assertThat(adjusted.estimate()).isEqualTo(plain.estimate());
        assertThat(adjusted.variance()).isCloseTo(r.number("kr_variance"), withinPercentage(1e-3));
        assertThat(adjusted.df()).isCloseTo(r.number("kr_df"), withinPercentage(1e-3));
    }

    @Test
    void kenwardRogerClearlyRaisesTheVarianceOfASmallTrial() {
        Mmrm.Data data = MmrmData.stored("small");
        double[][] weights = MmrmData.difference(data, 2);
        assertThat(MmrmData.estimate(data, weights, Mmrm.Df.KENWARD_ROGER).variance())
                .isGreaterThan(1.1
                        * MmrmData.estimate(data, weights, Mmrm.Df.SATTERTHWAITE)
                                .variance());
    }

    @Test
    void failsWhereNoOptimiserInRConverges() {
        assertThat(Mmrm.fit(MmrmData.stored("no-maximum")))
                .isInstanceOfSatisfying(
                        Mmrm.Failure.class,
                        failure -> assertThat(failure.reason()).contains("covariance of the visits"));
    }

    @Test
    void anEmptyCellFailsOnlyTheCombinationsThatNeedIt() {
        assertThat(MmrmData.fit(MmrmData.stored("empty-cell"))
                        .combine(new double[][] {{0, -1, 0}, {0, 0, 0}, {0, 1, 0}}, Mmrm.Df.SATTERTHWAITE))
                .isEqualTo(new Mmrm.Failure("a group that it needs has no response at the 2nd visit"));
    }
}
