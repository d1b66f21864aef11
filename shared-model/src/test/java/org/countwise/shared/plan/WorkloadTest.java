package org.countwise.shared.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.Examples;
import org.junit.jupiter.api.Test;

class WorkloadTest {
    private static final String RUBIN = "'variance': ['rubin']";
    private static final String EVERY_VARIANCE =
            "'variance': ['rubin', 'anchored', 'bootstrap'], 'bootstrap': {'samples': 100, 'imputations': 2}";
    private static final String ADD_RULE = "{'rules': [{'name': 'cr', 'strategy': 'copy-reference'}]}";
    private static final String ADD_ESTIMAND =
            "{'rules': [], 'estimands': [{'name': 'late', 'summary': 'rate-ratio'}]}";
    private static final String ADD_GRID =
            "{'rules': [], 'tippingPoint': {'name': 'g', 'referenceMultiplier': {'from': 1, 'to': 0.5, 'steps': 2}}}";

    /** A plan with the one rule j2r and no estimands of its own, followed by these requests. */
    private static Workload workload(String model, String pooling, String... requests) {
        Plan plan = Examples.read("""
                {'arms': {'reference': '0', 'active': ['1'], 'labels': {'0': 'Placebo', '1': 'Active'}},
                 'rules': [{'name': 'j2r', 'omega': 1, 'rateMultiplier': {'1': 2}}],
                 'imputations': 20, 'seed': 1, 'analysis': {'model': '%s'}, 'pooling': {'confidence': 0.95, %s}}
                """.formatted(model, pooling), Plan.class);
        return Workload.of(
                plan,
                true,
                RuleSet.numbered(Stream.concat(
                                Stream.of(plan.ruleSet()),
                                Arrays.stream(requests).map(json -> Examples.read(json, RuleSet.class)))
                        .toList()));
    }

    private static List<String> described(List<Scenario> scenarios) {
        return scenarios.stream()
                .map(scenario -> scenario.id().text() + " "
                        + scenario.estimands().stream().map(Estimand::name).toList())
                .toList();
    }

    @Test
    void aRevisionAsksOnlyForWhatIsNew() {
        Workload work = workload("nb-glm", RUBIN, ADD_ESTIMAND, ADD_RULE);
        assertThat(described(work.scenarios(1))).containsExactly("j2r [by visit, overall]");
        assertThat(described(work.scenarios(2))).containsExactly("j2r@2 [late]");
        assertThat(described(work.scenarios(3))).containsExactly("cr [by visit, overall, late]");
        assertThat(work.resampled(1)).isEmpty();
        assertThat(work.estimandNames(1)).containsExactlyInAnyOrder("by visit", "overall");
        assertThat(work.estimands()).map(work::planned).containsExactly(true, false);
        assertThat(List.of("observed", "j2r", "cr"))
                .map(id -> work.planned(RuleId.parse(id)))
                .containsExactly(true, true, false);
    }

    @Test
    void theAnchorGoesWithEachNewEstimandAndStaysOutOfTheBootstrap() {
        Workload work = workload("nb-glm", EVERY_VARIANCE, ADD_ESTIMAND, ADD_RULE);
        assertThat(described(work.scenarios(1))).containsExactly("j2r [by visit, overall]", "~anchor [overall]");
        assertThat(described(work.scenarios(2))).containsExactly("j2r@2 [late]", "~anchor@2 [late]");
        assertThat(described(work.scenarios(3))).containsExactly("cr [by visit, overall, late]");
        assertThat(work.scenarios(1).get(1).rule().omega()).isEqualTo(PerVisit.all(0));
        assertThat(described(work.resampled(1))).containsExactly("j2r~b [overall]");
        assertThat(work.ids(1)).map(work::datasets).containsExactly(20, 20, 200);
    }

    @Test
    void aGridMeetsOneEstimandAndGoesByVisitOnlyWhereTheReferenceIsUnchanged() {
        Workload work =
                workload("nb-glm", RUBIN, ADD_ESTIMAND, ADD_GRID, ADD_GRID.replace("'g'", "'h', 'estimand': 'late'"));
        assertThat(described(work.scenarios(3))).containsExactly("g#1 [by visit, overall]", "g#2 [overall]");
        assertThat(described(work.scenarios(4))).containsExactly("h#1 [by visit, late]", "h#2 [late]");
        assertThat(work.ids(3)).map(work::byVisit).containsExactly(true, false);
        assertThat(work.grids()).map(Grid::name).containsExactly("g", "h");
    }

    @Test
    void rulesAndGridPointsNameTheArmsAsTheyArePrinted() {
        Workload work = workload("nb-glm", RUBIN, ADD_GRID);
        assertThat(work.rules().get(0).rateMultiplier()).isEqualTo(Map.of("Active", 2.0));
        assertThat(work.scenarios(2).get(1).rule().rateMultiplier()).isEqualTo(Map.of("Active", 1.0, "Placebo", 0.5));
    }

    @Test
    void estimandsDoNotWaitForAnExternalAnalysis() {
        Workload work = workload("external", RUBIN, ADD_ESTIMAND, ADD_RULE);
        assertThat(work.primary()).isEmpty();
        assertThat(described(work.scenarios(1))).containsExactly("j2r []");
        assertThat(described(work.scenarios(3))).containsExactly("cr []", "cr@3 [late]");
    }

    @Test
    void inAnyOrderOfRequestsEveryRuleMeetsEveryEstimandOnce() {
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            Workload work = workload(
                    random.nextBoolean() ? "nb-glm" : "external",
                    random.nextBoolean() ? RUBIN : EVERY_VARIANCE,
                    requests(random));
            List<String> met = new ArrayList<>();
            for (int revision : work.revisions().keySet()) {
                List<RuleId> ids = Stream.concat(work.scenarios(revision).stream(), work.resampled(revision).stream())
                        .map(Scenario::id)
                        .toList();
                assertThat(work.ids(revision))
                        .isEqualTo(ids)
                        .allMatch(id -> work.askedIn().get(id) == revision);
                work.scenarios(revision).stream()
                        .filter(scenario -> scenario.id().base() instanceof RuleId.Named)
                        .forEach(scenario -> scenario.estimands()
                                .forEach(
                                        estimand -> met.add(scenario.id().base().text() + " " + estimand.name())));
            }
            List<Estimand> estimands = work.external() ? work.estimands() : Estimand.besideByVisit(work.estimands());
            assertThat(met)
                    .containsExactlyInAnyOrderElementsOf(work.rules().stream()
                            .flatMap(rule -> estimands.stream().map(estimand -> rule.name() + " " + estimand.name()))
                            .toList());
        }
    }

    /** Each request adds a rule, an estimand or a grid under a new name, or removes what an earlier one added. */
    private static String[] requests(Random random) {
        List<String> kinds = List.of(ADD_RULE, ADD_ESTIMAND, ADD_GRID);
        return IntStream.range(0, 8)
                .mapToObj(k -> k > 0 && random.nextInt(4) == 0
                        ? "{'rules': [], 'removed': ['n" + random.nextInt(k) + "']}"
                        : kinds.get(random.nextInt(3)).replaceFirst("'name': '\\w+'", "'name': 'n" + k + "'"))
                .toArray(String[]::new);
    }
}
