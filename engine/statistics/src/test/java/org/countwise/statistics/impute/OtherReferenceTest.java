package org.countwise.statistics.impute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.countwise.input.Trials;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.model.Parameters;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherReferenceTest extends AssumptionContract {
    /** The contract's trial has one active arm, which is then the rule's reference. Both arms keep their own laws. */
    OtherReferenceTest() {
        super(toward("A1", 1), 2, 5, 0.5);
    }

    private static Rule toward(String arm, double omega) {
        return new Rule("rule", PerVisit.all(omega), null, Map.of(), null, arm, null, Map.of());
    }

    /** The reference arm's rate is 8, and the active arms' are 4 and 1. Half the way from 1 to 4 is 2, on the log scale. */
    @ParameterizedTest
    @CsvSource({"0, 8", "1, 4", "2, 2"})
    void onlyTheOtherActiveArmsMove(int arm, double rate) {
        Trial trial = new Trial(
                Trials.labels("P", 3),
                Trials.labels("A", 3),
                List.of("V"),
                new int[] {0, 1, 2},
                new int[3],
                new int[3],
                new double[] {1, 1, 1},
                List.of(),
                List.of());
        Parameters draw = new Parameters(
                new ModelLayout(trial, Trials.model(CovariateEffects.COMMON, Correlation.AR1)),
                new double[] {Math.log(8), Math.log(0.5), Math.log(0.125), 1});
        assertThat(Assumption.of(toward("A1", 0.5), trial.arms())
                        .law(draw, arm, 0, 0)
                        .mean())
                .isCloseTo(rate, within(1e-12));
    }
}
