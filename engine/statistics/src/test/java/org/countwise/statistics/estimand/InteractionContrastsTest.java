package org.countwise.statistics.estimand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.countwise.input.Reference;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.result.InteractionTest;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InteractionContrastsTest {
    static List<CsvRow> referenceValues() {
        return Reference.rows("values/interactions.csv");
    }

    @ParameterizedTest
    @MethodSource("referenceValues")
    void theTestEqualsRs(CsvRow row) {
        InteractionTest test = EstimandTrials.pooled(
                        EstimandTrials.named(row.text("trial")), EstimandTrials.plan(row, 0.95))
                .interactions()
                .get(0);
        assertThat(test.statistic()).isCloseTo(row.number("statistic"), withinPercentage(1e-3));
        assertThat(test.numeratorDf()).isEqualTo(row.whole("numerator_df"));
        assertThat(test.denominatorDf())
                .isEqualTo(
                        row.text("denominator_df").isEmpty() ? Double.POSITIVE_INFINITY : row.number("denominator_df"));
        assertThat(test.pValue()).isCloseTo(row.number("p_value"), within(1e-5));
    }

    @Test
    void aLevelThatLacksAnArmLeavesNoTestButTheOtherLevelsKeepTheirRows() {
        PooledResult result = EstimandTrials.pooled(
                EstimandTrials.named("lopsided"),
                EstimandTrials.plan("summary: rate-ratio, subgroups: [site], subgroupModel: interaction", ""));
        assertThat(result.interactions().get(0).pValue()).isNaN();
        assertThat(result.contrasts())
                .filteredOn(PooledEstimate::hasVerdict)
                .extracting(found -> found.key().subgroup())
                .containsExactly("", "site=a", "site=b", "site=c");
        assertThat(result.contrasts().get(4).loss().reason()).isEqualTo("nobody in A1 where site is d is analysed");
    }
}
