package org.countwise.statistics.dependence.copula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.statistics.dependence.PartialCount;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.Margin;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CutShortPeriodTest {
    /**
     * Keene and others (2014): with y events in the share f of a period whose mean is mu and whose size is s, the rest at k times the rate is negative binomial with the size s + y
     * and the mean k mu (1 − f)(s + y) / (s + f mu).
     */
    @ParameterizedTest
    @CsvSource({"0, 0.3, 1", "3, 0.5, 0.4", "3, 0.5, 2.5", "40, 0.9, 1.5", "1, 0.02, 1"})
    void withOneVisitTheRestIsKeenesNegativeBinomial(int y, double f, double k) {
        double mu = 6;
        double s = 2;
        CellLaw whole = new CellLaw(Margin.of(MarginFamily.NEGATIVE_BINOMIAL).law(1 / s), mu, 1);
        CutShortPeriod period = new CutShortPeriod(new PartialCount(y, f), whole);
        Random random = new Random(1);
        CutShortScore tabulated = new CutShortScore(period);
        long[] found = new long[8];
        for (int draw = 0; draw < 20_000; draw++) {
            double u = random.nextDouble();
            int later = period.restAlone(u);
            assertThat(tabulated.restAt(tabulated.quantile(0, 1, u))).isEqualTo(later);
            found[Math.min(7, period.complete(later, whole.times(k), random.nextDouble()) - y)]++;
        }
        double mean = k * mu * (1 - f) * (s + y) / (s + f * mu);
        PascalDistribution rest = new PascalDistribution(null, (int) s + y, (s + y) / (s + y + mean));
        double[] expected = IntStream.range(0, 8)
                .mapToDouble(count -> count < 7 ? rest.probability(count) : 1 - rest.cumulativeProbability(6))
                .toArray();
        assertThat(new ChiSquareTest().chiSquareTest(expected, found)).isGreaterThan(1e-4);
    }
}
