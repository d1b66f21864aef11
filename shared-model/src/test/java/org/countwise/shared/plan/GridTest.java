package org.countwise.shared.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GridTest {
    private static final Grid CUBE =
            new Grid("g", new Grid.Axis(0, 1, 2), new Grid.Axis(1, 2, 3), new Grid.Axis(1, 0.5, 2), null);

    @Test
    void aPointIsTheNumberThatAUserWouldType() {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            int first = random.nextInt(300);
            int stride = random.nextInt(41) - 20;
            int steps = 2 + random.nextInt(30);
            Grid.Axis axis = new Grid.Axis(hundredths(first), hundredths(first + stride * (steps - 1)), steps);
            for (int step = 0; step < steps; step++) {
                assertThat(axis.at(step)).as("%s at %d", axis, step).isEqualTo(hundredths(first + stride * step));
            }
        }
    }

    private static double hundredths(int number) {
        return Double.parseDouble(number + "e-2");
    }

    @Test
    void omegaVariesFastestAndTheReferenceMultiplierSlowest() {
        List<Grid.Point> expected = new ArrayList<>();
        for (double reference : List.of(1.0, 0.5)) {
            for (double rate : List.of(1.0, 1.5, 2.0)) {
                expected.add(new Grid.Point("g", 0, rate, reference));
                expected.add(new Grid.Point("g", 1, rate, reference));
            }
        }
        assertThat(IntStream.range(0, CUBE.size()).mapToObj(CUBE::point)).isEqualTo(expected);
        assertThat(CUBE.dimensions().stream().map(CUBE.point(9)::at)).containsExactly(1.0, 1.5, 0.5);
        assertThat(CUBE.flat().size()).isEqualTo(6);
    }

    @Test
    void anAxisThatIsLeftOutChangesNothing() {
        Grid line = new Grid("g", null, new Grid.Axis(1, 3, 3), null, null);
        assertThat(line.dimensions()).containsExactly(Grid.Dimension.RATE_MULTIPLIER);
        assertThat(line.point(2)).isEqualTo(new Grid.Point("g", 0, 3, 1));
        assertThat(line.ids()).map(RuleId::text).containsExactly("g#1", "g#2", "g#3");
    }

    @Test
    void aPointsRuleMultipliesEveryActiveArmAndTheReferenceApart() {
        List<String> arms = List.of("placebo", "low", "high");
        assertThat(CUBE.rule(9, arms).omega()).isEqualTo(PerVisit.all(1));
        assertThat(CUBE.rule(9, arms).multipliers(arms)).containsExactly(0.5, 1.5, 1.5);
        assertThat(CUBE.rule(4, arms).rateMultiplier()).isEqualTo(Map.of("low", 2.0, "high", 2.0));
    }

    @Test
    void aHugeGridIsCountedWithoutOverflow() {
        Grid.Axis axis = new Grid.Axis(0, 1, 100_000);
        Grid huge = new Grid("g", axis, axis, axis, null);
        assertThat(huge.points()).isEqualTo(1_000_000_000_000_000L);
        assertThatThrownBy(huge::size).isInstanceOf(ArithmeticException.class);
    }
}
