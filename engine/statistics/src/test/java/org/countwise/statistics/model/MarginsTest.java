package org.countwise.statistics.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.countwise.input.Reference;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.plan.MarginFamily;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The zero-inflated and beta-binomial laws against sums of R's masses. */
class MarginsTest {
    static List<CsvRow> values() {
        return Reference.rows("values/other-margins.csv");
    }

    @ParameterizedTest
    @MethodSource("values")
    void theMassTheLatentIntervalAndTheQuantileEqualRs(CsvRow row) {
        Margin margin = Margin.of(
                row.text("margin").equals("beta-binomial") ? MarginFamily.BETA_BINOMIAL : MarginFamily.ZERO_INFLATED);
        CellLaw law = new CellLaw(
                margin.withExtra(margin.law(row.number("alpha")), row.number("logit")),
                row.number("location"),
                row.number("trials"));
        int count = row.whole("count");
        CellMasses masses = new CellMasses(1);
        law.law().weigh(count, law.location(), law.exposure(), masses, 0);
        assertThat(masses.logUnit(0) + Math.log(masses.mass(0))).isCloseTo(row.number("log_mass"), within(1e-8));
        double[] ends = {row.number("lower_score"), row.number("upper_score")};
        for (int v = 0; v <= 1; v++) {
            assertThat(new double[] {law.score(count, v), masses.score(0, v)})
                    .containsExactly(new double[] {ends[v], ends[v]}, within(1e-7));
        }
        double inside = Math.max(ends[0], Math.min(ends[1], 0));
        double step = Math.min(1e-6, (ends[1] - ends[0]) / 2);
        if (Math.abs(inside) < 30 && step > 1e-9) {
            assertThat(law.countAt(inside == ends[0] ? inside + step : inside == ends[1] ? inside - step : inside))
                    .isEqualTo(count);
        }
    }
}
