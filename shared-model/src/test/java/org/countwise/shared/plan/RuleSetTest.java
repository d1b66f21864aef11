package org.countwise.shared.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.countwise.shared.Examples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RuleSetTest {
    private static final RuleSet ALL = Examples.read("""
            {'rules': [{'name': 'j2r', 'omega': 1, 'by': {'column': 'why', 'rules': {}}}],
             'tippingPoint': {'name': 'grid', 'omega': {'from': 0, 'to': 1, 'steps': 5}},
             'estimands': [{'name': 'late', 'summary': 'rate-ratio', 'subgroups': ['sex']}]}
            """, RuleSet.class);

    private static List<RuleSet> standing(RuleSet... revisions) {
        return List.copyOf(
                RuleSet.standing(RuleSet.numbered(List.of(revisions))).values());
    }

    @Test
    void itKnowsWhatItHolds() {
        assertThat(List.of("J2R", "Grid", "late", "cr")).map(ALL::names).containsExactly(true, true, true, false);
        assertThat(ALL.size()).isEqualTo(6);
        assertThat(ALL.columns()).containsExactly("why", "sex");
        assertThat(List.of(ALL, RuleSet.NOTHING, RuleSet.removing("j2r")))
                .map(RuleSet::asksNothing)
                .containsExactly(false, true, true);
    }

    @Test
    void onlyItsOwnGridsPointsHaveAPlace() {
        assertThat(ALL.point(RuleId.parse("grid#2~b"))).contains(new Grid.Point("grid", 0.25, 1, 1));
        assertThat(List.of("grid#6", "other#2", "j2r"))
                .allSatisfy(id -> assertThat(ALL.point(RuleId.parse(id))).isEmpty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"J2R", "grid", "late"})
    void aRemovalTakesOneNameFromEarlierAdditionsAlone(String name) {
        List<RuleSet> left = standing(ALL, ALL, RuleSet.removing(name), ALL);
        assertThat(left.get(0)).as("the plan's own").isEqualTo(ALL);
        assertThat(List.of("J2R", "grid", "late")).allMatch(other -> left.get(1).names(other) != other.equals(name));
        assertThat(left.get(3)).as("what is added again").isEqualTo(ALL);
    }

    @Test
    void whatStandsIsWhatReplayingTheRequestsLeaves() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            List<RuleSet> revisions = new ArrayList<>(List.of(RuleSet.NOTHING));
            List<String> replayed = new ArrayList<>();
            for (int request = 0; request < 10; request++) {
                String name = "r" + random.nextInt(4);
                if (replayed.remove(name)) {
                    revisions.add(RuleSet.removing(name));
                } else {
                    replayed.add(name);
                    revisions.add(new RuleSet(List.of(Rule.omega(name, 1)), null, List.of()));
                }
            }
            assertThat(standing(revisions.toArray(RuleSet[]::new)))
                    .flatMap(RuleSet::rules)
                    .map(Rule::name)
                    .isEqualTo(replayed);
        }
    }
}
