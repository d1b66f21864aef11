package org.countwise.statistics.estimand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.countwise.input.Reference;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Neither where a search starts, nor the grouping of those who are alike, may move a result. */
class WarmStartTest {
    private static final List<Estimand> BOTH = List.of(Estimand.BY_VISIT, Estimand.OVERALL);

    @ParameterizedTest
    @CsvSource({"1, NB_GLMM", "2, NB_GEE", "3, NB_GLMM", "4, NB_GLM"})
    void aFitFromTheRecordedCountsEndsWhereAFreshOneDoes(int seed, AnalysisSpec.Model model) {
        Trial trial = withDropout(Reference.trial(seed % 2 == 0 ? "three-arms" : "epilepsy"));
        Analyser analyser = new Analyser(trial, new AnalysisSpec(model, null), BOTH);
        Random random = new Random(seed);
        for (int most : new int[] {1, 4, 60}) {
            int[] counts = trial.count().clone();
            for (int cell : trial.cellsWhere(CellState::isImputed)) {
                counts[cell] = random.nextInt(most);
            }
            assertThat(analyser.analyse(counts, 1, true, true, Double.NaN).estimates())
                    .isNotEmpty()
                    .zipSatisfy(analyser.estimate(counts), (warm, fresh) -> {
                        assertThat(warm.estimate()).isCloseTo(fresh.estimate(), within(1e-6));
                        assertThat(warm.variance()).isCloseTo(fresh.variance(), withinPercentage(0.01));
                    });
        }
    }

    /** Every fifth participant leaves before the last visit. */
    private static Trial withDropout(Trial whole) {
        int[] counts = whole.count().clone();
        int[] trigger = whole.trigger().clone();
        for (int i = 0; i < whole.size(); i += 5) {
            trigger[i] = whole.visitCount() - 1;
            counts[whole.cell(i, trigger[i])] = Trial.MISSING;
        }
        return new Trial(
                whole.participants(),
                whole.arms(),
                whole.visits(),
                whole.arm(),
                trigger,
                counts,
                whole.exposure(),
                whole.covariates(),
                List.of());
    }

    @Test
    void participantsAreGroupedOnlyWhenEverythingAgrees() {
        ModelMatrix terms = new ModelMatrix(2, new int[] {0, 0, 1, 0, 0, 0, 0}, new double[] {1, 1, 1, 2, 1, 1, 1}, 1);
        AlikeRows rows =
                AlikeRows.of(terms, new int[] {3, 3, 3, 3, 4, 3, 3}, new double[] {1, 1, 1, 1, 1, 2, 1}, i -> i < 6);
        assertThat(rows.groupOf()).containsExactly(0, 0, 1, 2, 3, 4, -1);
        assertThat(rows.sizes()).containsExactly(2, 1, 1, 1, 1);
    }
}
