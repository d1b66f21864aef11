package org.countwise.statistics.estimand;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class OrderedDifferencesTest {
    @Test
    void everyDifferenceHasTheRankThatSortingThemAllGivesIt() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            int distinct = 1 + random.nextInt(40);
            Supplier<double[]> arm = () -> random.ints(1 + random.nextInt(12), 0, distinct)
                    .mapToDouble(k -> 100.0 * k / 7 - 100)
                    .sorted()
                    .toArray();
            double[] a = arm.get();
            double[] b = arm.get();
            double[] all = Arrays.stream(a)
                    .flatMap(x -> Arrays.stream(b).map(y -> x - y))
                    .sorted()
                    .toArray();
            assertThat(LongStream.rangeClosed(1, all.length)
                            .mapToDouble(new OrderedDifferences(a, b)::at)
                            .toArray())
                    .containsExactly(all);
        }
    }

    /** The differences i − j of 1 to n are symmetric about 0, and the greatest k (k + 1) / 2 of them are at least n − k. */
    @Test
    void theShiftNeedsNoRoomForAllItsDifferences() {
        int n = 100_000;
        double[] values = IntStream.rangeClosed(1, n).asDoubleStream().toArray();
        OrderedDifferences differences = new OrderedDifferences(values, values);
        assertThat(differences.at((long) n * n / 2)).isZero();
        assertThat(differences.at((long) n * n + 1 - 70_000L * 70_001 / 2)).isEqualTo(30_000);
    }
}
