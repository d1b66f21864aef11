package org.countwise.shared.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DesignTest {
    /** The ages have mean 40 and standard deviation 10. */
    private static final Design DESIGN = Design.of(
            List.of(
                    Column.categorical("region", List.of("east", "north", "west"), new int[] {2, 0, 1}),
                    Column.numeric("age", new double[] {30, 40, 50})),
            3);

    @Test
    void eachLevelButTheReferenceHasAnIndicator() {
        assertThat(DESIGN.names()).containsExactly("region=north", "region=west", "age");
        assertThat(DESIGN.values()).containsExactly(0, 1, 30, 0, 0, 40, 1, 0, 50);
        assertThat(DESIGN.standardised()).containsExactly(0, 1, -1, 0, 0, 0, 1, 0, 1);
    }

    @Test
    void aSubsetKeepsTheWholeTrialsCentreAndScale() {
        assertThat(DESIGN.rows(new int[] {2, 2}).standardised()).containsExactly(1, 0, 1, 1, 0, 1);
        Design fewer = DESIGN.columns(new int[] {1, 2});
        assertThat(fewer.names()).containsExactly("region=west", "age");
        assertThat(fewer.standardised()).containsExactly(1, -1, 0, 0, 0, 1);
    }

    @Test
    void aConstantColumnIsNotDividedByZero() {
        assertThat(Design.of(List.of(Column.numeric("x", new double[] {3, 3})), 2)
                        .standardised())
                .containsExactly(0, 0);
        assertThat(Design.of(List.of(), 2).standardised()).isEmpty();
    }

    @Test
    void aNumericColumnIsStandardisedWhereverItLies() {
        Random random = new Random(1);
        for (int round = 0; round < 50; round++) {
            int size = 2 + random.nextInt(50);
            double origin = 1e6 * random.nextGaussian();
            double[] z = Design.of(
                            List.of(Column.numeric(
                                    "x",
                                    random.doubles(size, origin, origin + 100).toArray())),
                            size)
                    .standardised();
            assertThat(Arrays.stream(z).sum()).isCloseTo(0, within(1e-8));
            assertThat(Arrays.stream(z).map(value -> value * value).sum()).isCloseTo(size - 1, within(1e-8));
        }
    }
}
