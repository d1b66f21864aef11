package org.countwise.statistics.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.countwise.input.Reference;
import org.countwise.input.table.CsvRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NegativeBinomialTest {
    private static void assertClose(double found, double expected, CsvRow row) {
        assertThat(found)
                .as("%s", row)
                .isCloseTo(expected, within(1e-8 * Math.max(1, Double.isFinite(expected) ? Math.abs(expected) : 1)));
    }

    @Test
    void massAndCdfEqualRsFarIntoBothTails() {
        assertThat(Reference.rows("values/margins.csv")).isNotEmpty().allSatisfy(row -> {
            NegativeBinomial margin = new NegativeBinomial(row.number("alpha"));
            assertClose(margin.logMass(row.whole("count"), row.number("mean")), row.number("log_mass"), row);
            assertClose(margin.score(row.whole("count"), row.number("mean"), 0), row.number("lower_score"), row);
            assertClose(margin.score(row.whole("count"), row.number("mean"), 1), row.number("upper_score"), row);
        });
    }

    @Test
    void quantilesEqualRsFarIntoBothTails() {
        assertThat(Reference.rows("values/quantiles.csv"))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(
                                new NegativeBinomial(row.number("alpha")).countAt(row.number("z"), row.number("mean")))
                        .isEqualTo(row.whole("count")));
    }

    @Test
    void aCountsScoreLeadsBackToIt() {
        Random random = new Random(1);
        for (int k = 0; k < 20_000; k++) {
            NegativeBinomial margin = new NegativeBinomial(Math.exp(random.nextDouble(-14, 3)));
            double mean = Math.exp(random.nextDouble(-4, 10));
            int count = (int) (mean * Math.exp(random.nextGaussian()) + random.nextInt(3));
            assertThat(margin.countAt(margin.score(count, mean, random.nextDouble(0.01, 0.99)), mean))
                    .as("alpha %s, mean %s", margin.alpha(), mean)
                    .isEqualTo(count);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-12, 1e-5, 0.02, 1, 40})
    void theRisingProductEqualsItsDefiningSums(double alpha) {
        RisingProduct product = new RisingProduct(alpha);
        double[] sums = new double[3];
        for (int y = 0; y < 5000; y++) {
            assertThat(product.value(y)).isCloseTo(sums[0], within(1e-11 * (1 + sums[0])));
            assertThat(product.slope(y)).isCloseTo(sums[1], within(1e-10 * (1 + sums[1])));
            assertThat(product.curvature(y)).isCloseTo(sums[2], within(1e-8 * (1 - sums[2])));
            sums[0] += Math.log1p(alpha * y);
            sums[1] += y / (1 + alpha * y);
            sums[2] -= Math.pow(y / (1 + alpha * y), 2);
        }
    }
}
