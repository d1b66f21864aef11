package org.countwise.statistics.mmrm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.countwise.statistics.mmrm.Mmrm.Df.KENWARD_ROGER;
import static org.countwise.statistics.mmrm.Mmrm.Df.SATTERTHWAITE;
import static org.countwise.statistics.mmrm.MmrmData.difference;
import static org.countwise.statistics.mmrm.MmrmData.estimate;
import static org.countwise.statistics.mmrm.MmrmData.simulated;

import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MmrmPropertiesTest {
    private static void assertSame(Mmrm.Estimate actual, Mmrm.Estimate expected) {
        assertThat(actual.estimate()).isCloseTo(expected.estimate(), within(1e-6 * Math.sqrt(expected.variance())));
        assertThat(actual.variance()).isCloseTo(expected.variance(), withinPercentage(1e-4));
        assertThat(actual.df()).isCloseTo(expected.df(), withinPercentage(1e-4));
    }

    private static double[] baseline(Mmrm.Data data) {
        return Objects.requireNonNull(data.slopeByVisit());
    }

    private static Mmrm.Data withResponses(Mmrm.Data data, UnaryOperator<double[]> change) {
        return new Mmrm.Data(
                Arrays.stream(data.response()).map(change).toArray(double[][]::new),
                data.group(),
                2,
                data.slopeByVisit(),
                data.covariates());
    }

    /** With the same predictors at every visit and no gaps, the visits cannot inform each other. */
    @ParameterizedTest
    @CsvSource({"1, 3", "2, 0", "5, 0", "20, 0"})
    void completeDataGiveEachVisitsLeastSquares(int visits, int covariates) {
        Mmrm.Data data = simulated(visits, 40, visits, covariates, 0);
        double[][] x = new double[40][2 + covariates];
        for (int i = 0; i < 40; i++) {
            x[i][0] = data.group()[i];
            x[i][1] = baseline(data)[i];
            System.arraycopy(data.covariates()[i], 0, x[i], 2, covariates);
        }
        OLSMultipleLinearRegression squares = new OLSMultipleLinearRegression();
        squares.newSampleData(
                Arrays.stream(data.response()).mapToDouble(y -> y[visits - 1]).toArray(), x);
        for (Mmrm.Df method : Mmrm.Df.values()) {
            assertSame(
                    estimate(data, difference(data, visits - 1), method),
                    new Mmrm.Estimate(
                            squares.estimateRegressionParameters()[1],
                            Math.pow(squares.estimateRegressionParametersStandardErrors()[1], 2),
                            37 - covariates));
        }
    }

    @ParameterizedTest
    @CsvSource({"1e-100, 1e200, 0", "1e100, 1e-200, 0.2", "-7, 365, 0.2"})
    void unitsAndOriginsDoNotMatter(double responseUnit, double covariateUnit, double gaps) {
        for (int seed = 0; seed < 10; seed++) {
            Mmrm.Data data = simulated(seed, 50, 4, 2, gaps);
            Mmrm.Estimate before = estimate(data, difference(data, 3), KENWARD_ROGER);
            for (int i = 0; i < 50; i++) {
                double[] y = data.response()[i];
                Arrays.setAll(y, j -> (y[j] + 1e5) * responseUnit);
                data.covariates()[i][0] = (data.covariates()[i][0] + 1e5) * covariateUnit;
                baseline(data)[i] /= covariateUnit;
            }
            assertSame(
                    estimate(data, difference(data, 3), KENWARD_ROGER),
                    new Mmrm.Estimate(
                            before.estimate() * responseUnit,
                            before.variance() * responseUnit * responseUnit,
                            before.df()));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25})
    void theOrderOfVisitsAndParticipantsDoesNotMatter(double gaps) {
        for (int seed = 0; seed < 10; seed++) {
            Mmrm.Data data = simulated(seed, 50, 3, 2, gaps);
            int[] order = IntStream.range(0, 50).map(i -> i * 7 % 50).toArray();
            Mmrm.Data turned = new Mmrm.Data(
                    Arrays.stream(order)
                            .mapToObj(i -> data.response()[i])
                            .map(y -> new double[] {y[2], y[0], y[1]})
                            .toArray(double[][]::new),
                    Arrays.stream(order).map(i -> data.group()[i]).toArray(),
                    2,
                    Arrays.stream(order).mapToDouble(i -> baseline(data)[i]).toArray(),
                    Arrays.stream(order).mapToObj(i -> data.covariates()[i]).toArray(double[][]::new));
            Mmrm.Estimate expected = estimate(data, difference(data, 2), KENWARD_ROGER);
            assertSame(estimate(turned, difference(data, 0), KENWARD_ROGER), expected);
            assertThat(estimate(data, difference(data, 2), KENWARD_ROGER)).isEqualTo(expected);
        }
    }

    /** A participant alone in a group tells nothing of the others, but a gap of theirs turns off the shortcuts for complete data. */
    @Test
    void theShortcutsForCompleteDataChangeNothing() {
        for (int seed = 0; seed < 10; seed++) {
            Mmrm.Data data = simulated(seed, 20, 4, 3, 0);
            Arrays.fill(data.response()[0], Double.NaN);
            Mmrm.Estimate expected = estimate(data, difference(data, 3), KENWARD_ROGER);
            data.response()[0][1] = 5;
            data.group()[0] = 2;
            Mmrm.Data more = new Mmrm.Data(data.response(), data.group(), 3, data.slopeByVisit(), data.covariates());
            assertSame(estimate(more, difference(more, 3), KENWARD_ROGER), expected);
        }
    }

    @Test
    void aVisitThatNobodyAttendedIsPassedOver() {
        Mmrm.Data data = simulated(1, 50, 2, 1, 0.2);
        Mmrm.Data wider = withResponses(data, y -> new double[] {y[0], Double.NaN, y[1]});
        assertThat(estimate(wider, difference(wider, 2), KENWARD_ROGER))
                .isEqualTo(estimate(data, difference(data, 1), KENWARD_ROGER));
        assertThat(MmrmData.fit(wider).combine(difference(wider, 1), SATTERTHWAITE))
                .isEqualTo(new Mmrm.Failure("a group that it needs has no response at the 2nd visit"));
    }

    private static String reason(Mmrm.Data data) {
        Mmrm.Outcome outcome = Mmrm.fit(data);
        assertThat(outcome).isInstanceOf(Mmrm.Failure.class);
        return ((Mmrm.Failure) outcome).reason();
    }

    private static String reasonAfter(Consumer<double[]> change) {
        Mmrm.Data data = simulated(1, 40, 3, 1, 0);
        Arrays.stream(data.response()).forEach(change);
        return reason(data);
    }

    @Test
    void dataThatHaveNoFitSayWhy() {
        assertThat(reasonAfter(y -> Arrays.fill(y, Double.NaN))).isEqualTo("no participant has a response");
        assertThat(reason(simulated(1, 0, 3, 1, 0))).isEqualTo("no participant has a response");
        assertThat(reasonAfter(y -> y[0] = Double.POSITIVE_INFINITY)).isEqualTo("a response is infinite");
        assertThat(reasonAfter(y -> Arrays.fill(y, 0)))
                .isEqualTo("the response does not vary within any group at the 1st visit");
        assertThat(reasonAfter(y -> y[2] = (y[0] + 0.1) - y[0]))
                .isEqualTo("the response does not vary within any group at the 3rd visit");
        assertThat(reasonAfter(y -> y[y[1] > -2 ? 0 : 2] = Double.NaN))
                .contains("at both the 1st visit and the 3rd visit");
        assertThat(reasonAfter(y -> y[2] = y[0])).contains("singular");
        assertThat(reasonAfter(y -> y[2] = 2 * y[0] - y[1])).contains("singular");
        assertThat(reason(simulated(1, 3, 2, 0, 0)))
                .startsWith("too few participants have a response at the 1st visit");
        assertThat(reason(simulated(1, 8, 6, 0, 0))).contains("singular");
        assertThat(reason(simulated(1, 2000, 60, 0, 0.1))).startsWith("the model is too large to fit, with 60 visits");

        Mmrm.Data data = simulated(1, 40, 3, 1, 0.1);
        // When every count at a visit is zero, the change is exactly minus the baseline.
        IntStream.range(0, 40).forEach(i -> data.response()[i][2] = -7 * baseline(data)[i]);
        assertThat(reason(data)).contains("singular");
        data.covariates()[0][0] = Double.NaN;
        assertThat(reason(data)).isEqualTo("a baseline or covariate is not a finite number");
    }

    @Test
    void misshapenArgumentsAreRefused() {
        Mmrm.Data data = simulated(1, 20, 2, 0, 0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Mmrm.Data(data.response(), data.group(), 1, null, data.covariates()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Mmrm.Data(data.response(), data.group(), 2, null, new double[0][]));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MmrmData.fit(data).combine(new double[2][3], SATTERTHWAITE));
        assertThat(MmrmData.fit(data).combine(new double[2][2], SATTERTHWAITE)).isInstanceOf(Mmrm.Failure.class);
    }

    @Test
    void tinyTrialsWithTiesGiveAReasonOrAnAnswerThatSurvivesAChangeOfUnit() {
        Random random = new Random(1);
        int answers = 0;
        for (int seed = 0; seed < 400; seed++) {
            Mmrm.Data data = withResponses(
                    simulated(
                            seed,
                            2 + random.nextInt(25),
                            1 + random.nextInt(4),
                            random.nextInt(3),
                            0.5 * random.nextDouble()),
                    y -> Arrays.stream(y).map(x -> Math.rint(x / 2)).toArray());
            if (Mmrm.fit(data) instanceof Mmrm.Fit fit
                    && fit.combine(difference(data, 0), KENWARD_ROGER) instanceof Mmrm.Estimate found) {
                Mmrm.Data scaled = withResponses(
                        data, y -> Arrays.stream(y).map(x -> 0.3 * x).toArray());
                assertSame(
                        estimate(scaled, difference(data, 0), KENWARD_ROGER),
                        new Mmrm.Estimate(0.3 * found.estimate(), 0.09 * found.variance(), found.df()));
                answers++;
            }
        }
        assertThat(answers).isBetween(100, 399);
    }
}
