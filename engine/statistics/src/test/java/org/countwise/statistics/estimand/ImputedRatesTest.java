package org.countwise.statistics.estimand;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;

class ImputedRatesTest {
    @Test
    void aShortExposureWeighsLittle() {
        Trial trial = new Trial(
                List.of("a", "b", "c", "d"),
                List.of("Placebo", "Active"),
                List.of("1"),
                new int[] {0, 1, 1, 1},
                new int[] {1, 1, 0, 0},
                new int[] {7, 7, Trial.MISSING, Trial.MISSING},
                new double[] {10, 10, 1, 9},
                List.of(),
                List.of());
        // Five events in ten days, for each of two cells.
        assertThat(ImputedRates.of(trial, new int[] {7, 7, 2, 3})).containsExactly(0, 2 * 0.5);
    }
}
