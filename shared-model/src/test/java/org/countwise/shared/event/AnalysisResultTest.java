package org.countwise.shared.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.Examples;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Product;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;

/** The event holds all that pooling needs of one dataset's analysis. */
class AnalysisResultTest {
    private static final RuleId RULE = RuleId.parse("j2r@2");
    private static final Set<String> BOTH = Set.of("by visit", "overall");
    private static final EstimateKey OVERALL = new EstimateKey("overall", "", "low", "placebo", "");

    private final Random random = new Random(1);
    private final Trial trial = Examples.trial(random, 12);

    /** Every imputed count is 100 more than the index of its cell. */
    private AnalysisResult sent(Analysis analysis, boolean keepCounts) {
        int[] counts = IntStream.range(0, trial.count().length)
                .map(cell -> trial.state(cell).isImputed() ? 100 + cell : trial.count()[cell])
                .toArray();
        CompletedDataset dataset = new CompletedDataset(
                "a",
                2,
                RULE.text(),
                7,
                trial,
                counts,
                false,
                new AnalysisSpec(AnalysisSpec.Model.NB_GLM, null),
                RequestedEstimands.of(List.of(Estimand.BY_VISIT, Estimand.OVERALL)),
                keepCounts,
                null,
                "0.9");
        return Examples.throughJson(AnalysisResult.of(dataset, analysis), AnalysisResult.class);
    }

    private Analysis analysis(Function<EstimateKey, Estimate> byVisit, Estimate overall) {
        Stream<EstimateKey> keys = Stream.concat(ByVisit.ratioKeys(trial).stream(), ByVisit.rateKeys(trial).stream());
        return new Analysis(
                RULE,
                7,
                Stream.concat(keys.map(byVisit), Stream.of(overall)).toList(),
                random.doubles(9).toArray(),
                null);
    }

    private Estimate any(EstimateKey key) {
        return new Estimate(key, random.nextGaussian(), random.nextDouble());
    }

    private void assertComesBack(Analysis analysis) {
        Analysis back = sent(analysis, false).analysis(trial, BOTH);
        assertThat(back.estimates()).isEqualTo(analysis.estimates());
        assertThat(back.imputedRates()).isEqualTo(analysis.imputedRates());
        assertThat(List.of(back.rule(), back.imputation())).containsExactly(RULE, 7);
    }

    @Test
    void anAnalysisComesBackToTheBit() {
        for (int round = 0; round < 50; round++) {
            assertComesBack(analysis(
                    this::any,
                    Estimate.of(OVERALL, random.nextGaussian(), random.nextGaussian(), 57, "it has no variance")));
        }
    }

    @Test
    void theArraysGoByArmAndThenByVisit() {
        AnalysisResult.VisitArrays arrays = sent(
                        analysis(
                                key -> new Estimate(
                                        key,
                                        10.0 * trial.arms().indexOf(key.arm()) + Integer.parseInt(key.visit()),
                                        key.contrast() ? 1 : 2),
                                any(OVERALL)),
                        false)
                .estimates();
        assertThat(arrays.logRateRatios()).containsExactly(11, 12, 13, 21, 22, 23);
        assertThat(arrays.logRates()).containsExactly(1, 2, 3, 11, 12, 13, 21, 22, 23);
        assertThat(arrays.variances()).containsOnly(1);
        assertThat(arrays.rateVariances()).containsOnly(2);
    }

    @Test
    void aModelThatDidNotConvergeSendsNoArraysAndComesBackAsMissing() {
        Analysis analysis = analysis(Estimate::missing, Estimate.missing(OVERALL, "an arm has no events"));
        assertThat(sent(analysis, false).estimates()).isNull();
        assertComesBack(analysis);
    }

    @Test
    void onlyTheWantedEstimandsComeBack() {
        AnalysisResult event = sent(analysis(this::any, any(OVERALL)), false);
        assertThat(event.analysis(trial, Set.of("overall")).estimates())
                .map(Estimate::key)
                .containsExactly(OVERALL);
        assertThat(event.analysis(trial, Set.of("by visit")).estimates())
                .hasSize(15)
                .allMatch(found -> found.key().isOf(Estimand.BY_VISIT));
    }

    @Test
    void theImputedCountsTravelOnlyWhenTheyAreKept() {
        Analysis analysis = analysis(this::any, any(OVERALL));
        AnalysisResult kept = sent(analysis, true);
        assertThat(kept.imputedCounts())
                .isNotEmpty()
                .isEqualTo(Arrays.stream(trial.cellsWhere(CellState::isImputed))
                        .map(cell -> 100 + cell)
                        .toArray());
        assertThat(sent(analysis, false).imputedCounts()).isNull();
        assertThat(Json.bytes(kept.withoutCounts())).isEqualTo(Json.bytes(sent(analysis, false)));
        assertThat(List.of(kept.part(), kept.imputedBy(), kept.analysedBy()))
                .containsExactly("j2r@2/7", "0.9", Product.VERSION);
    }

    @Test
    void aFailureComesBack() {
        Analysis failed = new Analysis(RULE, 7, List.of(), new double[0], "a rate overflowed");
        assertThat(sent(failed, false).analysis(trial, BOTH).failure()).isEqualTo("a rate overflowed");
    }
}
