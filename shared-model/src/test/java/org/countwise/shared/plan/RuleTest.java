package org.countwise.shared.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.countwise.shared.Examples;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleTest {
    /** It goes by the reason for stopping, and within one reason by a second column. */
    private static final Rule NESTED = Examples.read("""
            {'name': 'mixed', 'omega': 0, 'by': {'column': 'why', 'rules': {
              'harm': {'omega': 1, 'by': {'column': 'x', 'rules': {'2.0': {'strategy': 'copy-reference', 'rateMultiplier': {'B': 1.5}}}}}}}}
            """, Rule.class);

    @Test
    void eachParticipantFollowsTheInnermostRuleThatMatches() {
        Trial trial = new Trial(
                List.of("p", "q", "r"),
                List.of("A", "B"),
                List.of("1"),
                new int[3],
                new int[3],
                new int[3],
                new double[3],
                List.of(Column.numeric("x", new double[] {1, 2, 2})),
                List.of(Column.categorical("why", List.of("harm", "moved"), new int[] {0, 0, 1})));
        Rule harm = NESTED.by().rules().get("harm");
        assertThat(NESTED.resolve(trial))
                .containsExactly(harm, harm.by().rules().get("2.0"), NESTED);
    }

    @Test
    void nestedRulesCountInWhatARuleNeeds() {
        assertThat(NESTED.columns()).containsExactly("why", "x");
        assertThat(NESTED.uses(Strategy.COPY_REFERENCE)).isTrue();
        assertThat(NESTED.uses(Strategy.COPY_INCREMENTS)).isFalse();
        assertThat(NESTED.multiplies()).isTrue();
        assertThat(Rule.omega("plain", 1).multiplies()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'omega': 0}                               | false | omega 0 (assigned arm continues)
            {'omega': [1, 1]}                          | true  | omega 1 (jump to reference)
            {'omega': [0, 0.5]}                        | true  | omega 0, 0.5
            {'strategy': 'copy-increments'}            | true  | copy increments
            {'strategy': 'last-mean-carried-forward'}  | false | last mean carried forward
            {'omega': 0.5, 'rateMultiplier': {'B': 2}} | true  | omega 0.5, imputed rates in B times 2
            """)
    void itSaysWhatItAssumes(String json, boolean referenceBased, String words) {
        Rule rule = Examples.read(json, Rule.class);
        assertThat(rule.describe()).isEqualTo(words);
        assertThat(rule.referenceBased()).isEqualTo(referenceBased);
        assertThat(Examples.throughJson(rule, Rule.class)).isEqualTo(rule);
    }

    @Test
    void renamingArmsReachesNestedRules() {
        assertThat(NESTED.withArms(arm -> "Arm " + arm).describe())
                .isEqualTo("omega 0 (assigned arm continues); where why is \"harm\": omega 1 (jump to reference);"
                        + " where x is \"2.0\": copy reference, imputed rates in Arm B times 1.5");
    }

    @Test
    void aMultiplierFindsItsArmByNumberAndLeavesTheOthersAtOne() {
        Rule rule = Examples.read("{'omega': 0, 'rateMultiplier': {'20.0': 3, '0': 0.5}}", Rule.class);
        assertThat(rule.multipliers(List.of("0", "10", "20"))).containsExactly(0.5, 1, 3);
    }

    @Test
    void aNestedRuleHasNoId() {
        assertThat(NESTED.id()).isEqualTo(new RuleId.Named("mixed"));
        assertThatThrownBy(NESTED.by().rules().get("harm")::id).isInstanceOf(IllegalStateException.class);
    }
}
