package org.countwise.statistics.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.countwise.shared.math.Sums;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The flat-array kernels, against the Commons Math classes that they stand in for. */
class KernelsTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 30})
    void choleskySolves(int size) {
        RealMatrix root = MatrixUtils.createRealMatrix(
                Stream.generate(() -> random.doubles(size + 3, -1, 1).toArray())
                        .limit(size)
                        .toArray(double[][]::new));
        RealMatrix matrix = root.multiply(root.transpose());
        double[] x = random.doubles(size).toArray();
        double[] expected = new CholeskyDecomposition(matrix)
                .getSolver()
                .solve(new ArrayRealVector(x))
                .toArray();
        Cholesky factor = new Cholesky(size);
        assertThat(factor.factor(
                        Arrays.stream(matrix.getData())
                                .flatMapToDouble(Arrays::stream)
                                .toArray(),
                        size))
                .isTrue();
        factor.solve(x);
        assertThat(x).containsExactly(expected, within(1e-9));
        assertThat(new Cholesky(2).factor(new double[] {1, 2, 2, 1}, 2)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 50, 1_000_000})
    void ranksAndQuantiles(int largest) {
        int[] counts = random.ints(201, 0, largest).toArray();
        double[] values = Arrays.stream(counts).asDoubleStream().toArray();
        assertThat(Ranks.of(counts, counts.length)).isEqualTo(new NaturalRanking().rank(values));

        assertThat(Ranks.of(values)).isEqualTo(new NaturalRanking().rank(values));

        Arrays.sort(values);
        assertThat(Sums.quantile(values, 0.123))
                .isCloseTo(
                        new Percentile()
                                .withEstimationType(Percentile.EstimationType.R_7)
                                .evaluate(values, 12.3),
                        within(1e-6));
    }

    @Test
    void streamsForNeighbouringPurposesAreUnrelated() {
        double[] gaps = IntStream.range(0, 20_000)
                .mapToDouble(k -> (RandomStream.of(1, RandomStream.Purpose.MISSING_SCORES, k / 200, k % 200)
                                        .uniform()
                                + RandomStream.of(1, RandomStream.Purpose.MISSING_SCORES, k / 200, k % 200 + 1)
                                        .uniform())
                        % 1)
                .toArray();
        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new UniformRealDistribution(), gaps))
                .isLessThan(2 / Math.sqrt(gaps.length));
    }

    @Test
    void theExponentialAndTheLogarithmAreWithinAFewUnitsInTheLastPlace() {
        for (int k = 0; k < 100_000; k++) {
            double x = (random.nextDouble() - 0.5) * Math.pow(10, 3.3 - 12 * random.nextDouble());
            double exp = StrictMath.exp(x);
            double log = StrictMath.log(exp);
            if (exp > 0 && Double.isFinite(exp)) {
                assertThat(Math.abs(Elementary.exp(x) - exp)).isLessThanOrEqualTo(2 * Math.ulp(exp));
                assertThat(Math.abs(Elementary.log(exp) - log))
                        .isLessThanOrEqualTo(3 * Math.ulp(exp < 1 ? Math.max(1, -log) : log));
            }
        }
        for (double x : new double[] {0, Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, -800, 800}) {
            assertThat((Double) Elementary.exp(x)).isEqualTo((Double) Math.exp(x));
        }
        for (double x : new double[] {0, 1, -1, Double.NaN, Double.MIN_VALUE, Double.POSITIVE_INFINITY}) {
            assertThat((Double) Elementary.log(x)).isEqualTo((Double) Math.log(x));
        }
    }
}
