package org.countwise.statistics.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.math.RandomStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each trial is a normal score whose mean grows with the square root of the size, so the size for any power has a closed form. */
class SizeSearchTest {
    private static final double Z = Normal.quantile(0.975);

    /** {@code spread} is the score's standard deviation. It is below 1 under Rubin's rules and jump to reference. */
    private static Optional<SizeSearch.Found> search(double drift, double spread, int start, int seed) {
        SizeSearch search = new SizeSearch(0.9, 500, 2, 20_000);
        RandomStream random = RandomStream.of(seed, RandomStream.Purpose.SIMULATED_TRIAL, 0, 0);
        SortedMap<Integer, PowerTally> tallies = new TreeMap<>();
        int trials = 0;
        for (Optional<SizeSearch.Step> step = Optional.of(search.pilot(start));
                step.isPresent();
                step = search.next(tallies.values())) {
            int size = step.get().participants();
            for (int k = 0; k < step.get().trials(); k++) {
                double z = drift * Math.sqrt(size) + spread * random.normal();
                tallies.computeIfAbsent(size, PowerTally::new).add(Math.abs(z) > Z ? Math.signum(z) : 0, z);
            }
            assertThat(trials += step.get().trials()).isLessThan(5 * 500);
        }
        return search.found(tallies.values());
    }

    @ParameterizedTest
    @CsvSource({"0.16, 1, 200", "0.16, 0.6, 20", "0.04, 0.7, 100", "0.3, 1, 5000"})
    void theIntervalCoversTheTrueSize(double drift, double spread, int start) {
        double size = Math.pow((Z + spread * Normal.quantile(0.9)) / drift, 2);
        List<SizeSearch.Found> found = IntStream.range(0, 400)
                .mapToObj(seed -> search(drift, spread, start, seed))
                .flatMap(Optional::stream)
                .toList();
        assertThat(found).hasSize(400);
        assertThat(found.stream()
                                .filter(one -> one.lower() <= size && size <= one.upper())
                                .count()
                        / 400.0)
                .isGreaterThan(0.95 - 3 * Math.sqrt(0.95 * 0.05 / 400));
        assertThat(found.stream()
                        .mapToInt(SizeSearch.Found::participants)
                        .average()
                        .orElseThrow())
                .isCloseTo(size, withinPercentage(2));
    }

    private static PowerTally set(int size, int wins) {
        PowerTally tally = new PowerTally(size);
        // These advantages have a mean of 0.16 √size and a standard deviation of 1.
        IntStream.range(0, 1000)
                .forEach(k ->
                        tally.add(k < wins ? 1 : 0, 0.16 * Math.sqrt(size) + (k % 2 == 0 ? 1 : -1) * Math.sqrt(0.999)));
        return tally;
    }

    @Test
    void setsOfNearlyOneSizeCountTogether() {
        SizeSearch search = new SizeSearch(0.9, 1000, 2, 20_000);
        // prop.test(900, 1000, correct = FALSE) gives 0.87985 to 0.91709, which the line turns into 374.4 and 427.3.
        assertThat(search.found(List.of(set(400, 900))).orElseThrow())
                .satisfies(found -> assertThat(found.participants()).isBetween(400, 402))
                .extracting(SizeSearch.Found::lower, SizeSearch.Found::upper)
                .containsExactly(376.0, 428.0);
        SizeSearch.Found both = search.found(List.of(set(400, 900), set(420, 940), set(800, 980)))
                .orElseThrow();
        assertThat(both)
                .isEqualTo(search.found(List.of(set(400, 900), set(420, 940))).orElseThrow());
        assertThat(both.participants()).isLessThan(390);
        assertThat(both.upper() - both.lower()).isLessThan(428 - 376);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -0.2, 0.01})
    void noSizeIsGivenWhenNoneWouldDo(double drift) {
        assertThat(IntStream.range(0, 50).mapToObj(seed -> search(drift, 1, 200, seed)))
                .allMatch(Optional::isEmpty);
    }

    @Test
    void anOverwhelmingEffectGetsTheSmallestSize() {
        assertThat(search(5, 1, 200, 1)).map(SizeSearch.Found::participants).contains(12);
    }
}
