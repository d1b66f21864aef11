package org.countwise.statistics.estimand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.countwise.input.Reference;
import org.countwise.shared.result.PooledEstimate;
import org.junit.jupiter.api.Test;

class MantelHaenszelTest extends EstimatorContract {
    @Override
    List<String> estimands() {
        return List.of(
                "summary: responder-odds-ratio, reduction: 50, estimator: mantel-haenszel, test: cmh, strata: [g]",
                "summary: responder-difference, reduction: 50, estimator: mantel-haenszel, test: exact");
    }

    @Test
    void theScoreLimitsEqualThePublishedOnes() {
        assertThat(Reference.rows("values/score-limits.csv")).hasSize(8).allSatisfy(row -> {
            List<Double> limits = new TwoByTwoTables(List.of(new TwoByTwoTables.Table(
                            row.number("x"), row.number("m"), row.number("y"), row.number("n"))))
                    .differenceLimits(1.959964);
            assertThat(limits.get(0)).isCloseTo(row.number("lower"), within(5e-5));
            assertThat(limits.get(1)).isCloseTo(row.number("upper"), within(5e-5));
        });
    }

    /** With 2 of 31 against 0 of 28, Wald's lower limit is -0.022 and the score limit -0.062. The margin lies between them. */
    @Test
    void waldsTestDecidesThoughTheLimitsAreScoreLimits() {
        String margin =
                "summary: responder-difference, reduction: 100, estimator: mantel-haenszel, nullValue: -0.05, better: ";
        PooledEstimate higher = EstimandTrials.pooled(
                        EstimandTrials.named("rare"), EstimandTrials.plan(margin + "higher", ""))
                .contrasts()
                .get(0);
        assertThat(higher.pValue()).isLessThan(0.05);
        assertThat(higher.interval().lower()).isLessThan(-0.05);
        assertThat(higher.significant()).isTrue();
        assertThat(higher.testAndIntervalDisagree()).isTrue();
        PooledEstimate lower = EstimandTrials.pooled(
                        EstimandTrials.named("rare"), EstimandTrials.plan(margin + "lower", ""))
                .contrasts()
                .get(0);
        assertThat(lower.significant()).isFalse();
        assertThat(lower.testAndIntervalDisagree()).isFalse();
    }
}
