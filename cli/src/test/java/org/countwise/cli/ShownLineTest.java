package org.countwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The comparison that {@link ManualTest} relies on. */
class ShownLineTest {
    /** The ratio is the same under every seed. The p-value has mean 0.086 and standard deviation 0.002, so five errors are 0.0112. */
    private static final List<List<String>> RUNS = Stream.of("0.0830", "0.0870", "0.0870", "0.0870")
            .map(p -> List.of("Rule  Ratio  p-value", "j2r   0.584   " + p))
            .toList();

    @ParameterizedTest
    @CsvSource({
        "j2r 0.584 0.0830, true",
        "j2r 0.584 0.0831, false",
        "j2r 0.584 0.0400, false",
        "j2r 0.585 0.0830, false",
        "j2r -0.584 0.0830, false",
        "cr 0.584 0.0830, false",
        "j2r 0.584, false"
    })
    void onTheManualsPlatformEveryDigitCounts(String shown, boolean agrees) {
        assertThat(new ShownLine(shown).isAmong(RUNS.get(0))).isEqualTo(agrees);
    }

    @ParameterizedTest
    @CsvSource({
        "j2r 0.584 0.0860, true",
        "j2r 0.584 0.0970, true",
        "j2r 0.584 0.0750, true",
        "j2r 0.584 0.0975, false",
        "j2r 0.584 0.0745, false",
        "j2r 0.584 0.04, false",
        "j2r 0.585 0.0860, false",
        "j2r 0.58 0.09, true",
        "cr 0.584 0.0860, false",
        "j2r 0.584, false"
    })
    void elsewhereEachNumberHasItsOwnMonteCarloError(String shown, boolean agrees) {
        assertThat(new ShownLine(shown).isWithinMonteCarloError(RUNS)).isEqualTo(agrees);
    }

    @Test
    void oneRunGivesNoError() {
        assertThat(new ShownLine("j2r 0.584 0.0830").isWithinMonteCarloError(RUNS.subList(0, 1)))
                .isFalse();
    }
}
