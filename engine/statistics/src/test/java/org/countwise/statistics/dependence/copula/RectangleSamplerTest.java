package org.countwise.statistics.dependence.copula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.countwise.input.Reference;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Correlation;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.RandomStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RectangleSamplerTest {
    private static final int DRAWS = 6000;

    static List<CsvRow> boxes() {
        return Reference.rows("values/truncated.csv");
    }

    @ParameterizedTest
    @MethodSource("boxes")
    void momentsEqualThoseOfNumericalIntegrationFarInTheTailsToo(CsvRow row) {
        Correlation kind = Correlation.valueOf(row.text("structure").toUpperCase(Locale.ROOT));
        Cholesky factor = new Cholesky(3);
        factor.factor(CorrelationStructure.of(kind, 3).matrix(new double[] {row.number("rho")}), 3);
        RectangleSampler sampler =
                new RectangleSampler(new Rectangle(factor, row.numbers("lower"), row.numbers("upper")), null);
        List<double[]> draws = IntStream.range(0, DRAWS)
                .mapToObj(m -> sampler.draw(RandomStream.of(1, RandomStream.Purpose.GIVEN_SCORES, m, 0)))
                .toList();
        IntStream.range(0, 3).forEach(k -> {
            double[] z = draws.stream().mapToDouble(draw -> draw[k]).toArray();
            assertThat(Sums.mean(z))
                    .isCloseTo(row.numbers("mean")[k], within(4.5 * row.numbers("sd")[k] / Math.sqrt(DRAWS)));
            assertThat(Math.sqrt(Sums.variance(z))).isCloseTo(row.numbers("sd")[k], withinPercentage(8));
        });
    }
}
