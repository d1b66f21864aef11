package org.countwise.shared.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.countwise.shared.Examples;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CutShortTest {
    private static final PerVisit PLANNED = new PerVisit(List.of(7.0, 28.0, 14.0));

    /** One participant, who has a short first period, then this one, and then stops. */
    private static Trial stoppingAfter(int count, double exposure) {
        return new Trial(
                List.of("p"),
                List.of("A"),
                List.of("1", "2", "3"),
                new int[1],
                new int[] {2},
                new int[] {3, count, Trial.MISSING},
                new double[] {1, exposure, 14},
                List.of(),
                List.of());
    }

    @Test
    void theLastPeriodBecomesTheTriggerAndGetsItsPlannedExposure() {
        Trial trial = PartialPeriods.complete(stoppingAfter(5, 10), PLANNED, 1);
        assertThat(IntStream.range(0, 3).mapToObj(trial::state))
                .containsExactly(CellState.RETAINED, CellState.CUT_SHORT, CellState.MISSING);
        assertThat(trial.trigger()).containsExactly(1);
        assertThat(trial.exposure()).containsExactly(1, 28, 14);
        assertThat(trial.cutShort().count()).containsExactly(5);
        assertThat(trial.cutShort().exposure()).containsExactly(10);
        assertThat(trial.asRecorded().retainedVisits(0))
                .as("the recorded part is fitted")
                .containsExactly(0, 1);
    }

    @ParameterizedTest
    @CsvSource({
        "5, 27.9, 1, true",
        "5, 28, 1, false",
        "5, 27.9999999999999, 1, false",
        "5, 13.9, 0.5, true",
        "5, 14, 0.5, false",
        "0, 10, 1, true",
        "-1, 10, 1, false"
    })
    void onlyARecordedPeriodBelowTheShareIsCutShort(int count, double exposure, double share, boolean cutShort) {
        assertThat(PartialPeriods.complete(stoppingAfter(count, exposure), PLANNED, share)
                        .wasCutShort(0))
                .isEqualTo(cutShort);
    }

    @Test
    void theRecordedTrialComesBackAndIsNeverChanged() {
        for (int seed = 0; seed < 20; seed++) {
            Trial recorded = Examples.trial(new Random(seed), 30);
            Trial back =
                    PartialPeriods.complete(recorded, PerVisit.all(2.5), 0.9).asRecorded();
            assertThat(List.of(recorded, back))
                    .map(Json::bytes)
                    .containsOnly(Json.bytes(Examples.trial(new Random(seed), 30)));
        }
    }
}
