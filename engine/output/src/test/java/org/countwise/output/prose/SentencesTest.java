package org.countwise.output.prose;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.countwise.input.plan.PlanReader;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Scale;
import org.countwise.shared.result.Summary;
import org.countwise.statistics.pool.Replicates;
import org.countwise.statistics.pool.RubinRules;
import org.junit.jupiter.api.Test;

/** The sentences, from estimates whose limits are known: each has a standard error of 0.1, so they lie 0.196 to either side. */
class SentencesTest {
    private static final Plan PLAN = PlanReader.read(
            "plan",
            "data: {participant: id, arm: arm, visit: v, count: n}\narms: {reference: Placebo}\nvisits: [4, 8]"
                    .getBytes(UTF_8));

    private static Summary summary(RuleId rule, double estimate) {
        Replicates analyses = new Replicates(
                EstimateKey.rateRatio("High", "Placebo", "8"),
                Scale.LOG,
                new double[] {estimate, estimate},
                new double[] {0.01, 0.01});
        return new Summary(
                rule, 0, null, List.of(new RubinRules(0.95, Double.POSITIVE_INFINITY).pool(analyses)), List.of(), null);
    }

    private static List<String> answer(double... estimates) {
        return Answer.of(
                PLAN,
                IntStream.range(0, estimates.length)
                        .mapToObj(k -> summary(new RuleId.Named("r" + k), estimates[k]))
                        .toList());
    }

    @Test
    void theAnswerSaysWhetherTheRulesAgree() {
        assertThat(answer(-0.5, 0, -0.3))
                .containsExactly(
                        "At the last visit (8), the rate ratio of High to Placebo runs from 0.607 (95% CI 0.499 to 0.738) under r0 to 1.000 (95% CI 0.822 to 1.217) under r1."
                                + " The conclusion depends on the rule: the interval lies below 1 under r0, r2, but includes 1 under r1.");
        assertThat(answer(0.5, 0.5))
                .singleElement()
                .asString()
                .endsWith("under r0 and every other rule. The interval lies above 1 under every rule.");
        assertThat(answer()).isEmpty();
    }

    @Test
    void aTippingSentenceHasAClauseForEachChangeOfOutcome() {
        Grid grid = new Grid("g", new Grid.Axis(0, 1, 4), new Grid.Axis(1, 4, 4));
        List<Summary> points = IntStream.range(0, grid.size())
                .mapToObj(k -> summary(
                        grid.ids().get(k),
                        -0.6
                                + 0.2 * grid.point(k).omega()
                                + 0.3 * (grid.point(k).rateMultiplier() - 1)))
                .toList();
        assertThat(TippingSentences.of(Map.of(grid, points)))
                .singleElement()
                .asString()
                .contains("at multiplier 2, significance is lost at omega 0.52", "opposite direction")
                .doesNotContain("multiplier 4");
    }
}
