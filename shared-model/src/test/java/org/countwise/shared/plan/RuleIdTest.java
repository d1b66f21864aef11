package org.countwise.shared.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RuleIdTest {
    private static final RuleId J2R = new RuleId.Named("j2r");
    private static final RuleId POINT = new RuleId.GridPoint("grid", 12);

    /** Events and databases hold these spellings, so they must never change. */
    static Stream<Arguments> spellings() {
        return Stream.of(
                Arguments.of("observed", RuleId.observed(), RuleId.observed(), false),
                Arguments.of("j2r", J2R, J2R, true),
                Arguments.of("grid#12", POINT, POINT, false),
                Arguments.of("~anchor", RuleId.anchor(), RuleId.anchor(), false),
                Arguments.of("~anchor@2", new RuleId.Revisited(RuleId.anchor(), 2), RuleId.anchor(), false),
                Arguments.of("j2r@3", new RuleId.Revisited(J2R, 3), J2R, true),
                Arguments.of("j2r~b", new RuleId.Resampled(J2R), J2R, false),
                Arguments.of("grid#12~b", new RuleId.Resampled(POINT), POINT, false),
                Arguments.of("j2r@3~b", new RuleId.Resampled(new RuleId.Revisited(J2R, 3)), J2R, false));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void eachKindHasItsSpelling(String text, RuleId id, RuleId base, boolean reportsArms) {
        assertThat(id.text()).isEqualTo(text);
        assertThat(RuleId.parse(text)).isEqualTo(id);
        assertThat(id.base()).isEqualTo(base);
        assertThat(id.reportsArms()).isEqualTo(reportsArms);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a#0", "a#01", "a#", "a@x", "a@9999999999", "Observed"})
    void aMarkWithoutAValidNumberIsPartOfAName(String text) {
        assertThat(RuleId.parse(text)).isEqualTo(new RuleId.Named(text));
    }

    @Test
    void anyTextIsSpeltBackAsItWasRead() {
        Random random = new Random(1);
        List<String> pieces = List.of("a", "#", "@", "~b", "~anchor", "observed", "0", "7", ".");
        for (int round = 0; round < 2000; round++) {
            String text = random.ints(1 + random.nextInt(6), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining());
            assertThat(RuleId.parse(text).text()).isEqualTo(text);
        }
    }
}
