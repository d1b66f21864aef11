package org.countwise.output.prose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.countwise.input.Trials;
import org.countwise.output.results.Results;
import org.countwise.shared.fit.FittedModel;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.fit.WeakDataSigns;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.ObservedResults;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.result.Provenance;
import org.countwise.shared.trial.Disposition;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.pool.Pooler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sentences, from estimates whose limits are known: each has a standard error of 0.1, so they lie 0.196 to either side. */
class SentencesTest {
    private static final String RULES = "rules: [{name: r0, omega: 0}, {name: r1, omega: 1}, {name: r2, omega: 0.5}]\n";

    /** Two visits, of which only the last has a count to impute. */
    private static Results results(
            String lines, List<RuleSet> added, String visit, ToDoubleFunction<Scenario> estimate) {
        Plan plan = Trials.plan(2, lines);
        Submission submission =
                new Submission(plan, Trials.copies(2, 1, 3, Trial.MISSING), Map.of(), List.of(), Disposition.NONE);
        Workload workload = submission.workload(
                Stream.concat(Stream.of(plan.ruleSet()), added.stream()).toList());
        Pooler pooler = Pooler.of(plan, submission.trial(), workload);
        Map<RuleId, PooledResult> pooled = new HashMap<>();
        workload.revisions().keySet().stream()
                .flatMap(revision -> workload.scenarios(revision).stream())
                .forEach(scenario -> {
                    Stream<EstimateKey> keys = Stream.concat(
                            Stream.of(ByVisit.ratioKey("A1", "A0", visit)),
                            plan.ruleSet().estimands().stream()
                                    .map(estimand -> new EstimateKey(estimand.name(), "", "A1", "A0", "")));
                    Analysis analysis = new Analysis(
                            scenario.id(),
                            1,
                            keys.map(key -> new Estimate(key, estimate.applyAsDouble(scenario), 0.01))
                                    .toList());
                    pooled.put(scenario.id(), pooler.pool(scenario.id(), List.of(analysis, analysis)));
                });
        return new Results(
                new FittedModel(submission, List.of(), null, null, WeakDataSigns.NONE, Map.of()),
                new ObservedResults(null, null),
                workload,
                pooled,
                Set.of(),
                Map.of(),
                Provenance.local(),
                null);
    }

    private static double omega(Scenario scenario) {
        return scenario.rule().omega().at(0);
    }

    private static List<String> tipping(String lines, String visit, ToDoubleFunction<Scenario> estimate) {
        return TippingSentences.of(results("rules: []\n" + lines, List.of(), visit, estimate));
    }

    @Test
    void theAnswerSaysWhetherTheRulesAgree() {
        assertThat(Conclusion.of(results(RULES, List.of(), "V1", rule -> 0.5 * omega(rule) - 0.5)))
                .containsExactly(
                        "For A1 against A0, the rate ratio of events at the last visit (V1) runs from 0.607 (95% CI 0.499 to 0.738) if the effect continues, to 1.000 (95% CI 0.822 to 1.217) if the whole effect is lost."
                                + " The conclusion depends on the assumption: the interval lies below 1 if the effect continues or if 50% of the effect is lost, but includes 1 if the whole effect is lost.");
        assertThat(Conclusion.of(results(RULES, List.of(), "V1", rule -> 0.5)))
                .singleElement()
                .asString()
                .endsWith(
                        "under every assumption. The conclusion holds under every assumption: the interval lies above 1.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        summary: rate-difference                          | 0.5  | holds under every assumption: the interval lies above 0 (favouring A0)
        summary: responder-odds-ratio, reduction: 50      | 0.5  | holds under every assumption: the interval lies above 1 (favouring A1)
        summary: rate-ratio, nullValue: 1.25              | 0    | holds under every assumption: the interval lies wholly below the margin 1.25
        summary: rate-ratio, nullValue: 1.25              | 0.9  | No assumption shows that the margin is met: the interval does not lie wholly below the margin 1.25
        """)
    void thePrimaryEstimandLeadsAndSaysWhomItFavours(String estimand, double estimate, String words) {
        assertThat(Conclusion.of(
                        results(RULES + "estimands: [{name: e, " + estimand + "}]", List.of(), "V1", rule -> estimate)))
                .singleElement()
                .asString()
                .startsWith("For A1 against A0, the ")
                .contains(words);
    }

    @Test
    void aRuleThatIsAddedLaterHasNoPartInTheConclusion() {
        ToDoubleFunction<Scenario> estimate = rule -> omega(rule) == 0.9 ? 0 : -0.5;
        assertThat(Conclusion.of(results(
                        RULES,
                        List.of(new RuleSet(List.of(Rule.omega("later", 0.9)), null, List.of())),
                        "V1",
                        estimate)))
                .isEqualTo(Conclusion.of(results(RULES, List.of(), "V1", estimate)));
    }

    @Test
    void aTippingSentenceHasAClauseForEachChangeOfOutcome() {
        assertThat(tipping(
                        "tippingPoint: {omega: {from: 0, to: 1, steps: 4}, rateMultiplier: {from: 1, to: 4, steps: 4}}",
                        "V1",
                        point -> -0.6
                                + 0.2 * omega(point)
                                + 0.3 * (point.rule().rateMultiplier().get("A1") - 1)))
                .singleElement()
                .asString()
                .contains(
                        "at multiplier 2, the result is significant only if those who left lose less than 52% of the effect (omega 0.52,",
                        "A1 has a lower rate than A0, which is a benefit", "opposite direction")
                .doesNotContain("multiplier 4", "Nothing is imputed");
    }

    @Test
    void aHarmIsCalledOneAndAVisitWithNothingMissingIsExplained() {
        String grid = "tippingPoint: {omega: {from: 0, to: 1, steps: 4}}";
        assertThat(tipping(grid, "V1", point -> 0.5))
                .singleElement()
                .asString()
                .contains("the harm stays significant", "A1 has a higher rate than A0")
                .doesNotContain("never lost");
        assertThat(tipping(grid, "V0", point -> 0.02 * omega(point) - 0.2))
                .singleElement()
                .asString()
                .contains("is significant only if", "Nothing is imputed here");
    }

    @Test
    void aThirdAxisIsPutInWordsAtItsEndsAndAtOne() {
        assertThat(tipping(
                        "estimands: [{name: e, summary: rate-ratio}]\ntippingPoint: {omega: {from: 0, to: 1, steps: 2}, rateMultiplier: {from: 1, to: 2, steps: 2}, referenceMultiplier: {from: 0.5, to: 1.5, steps: 5}}",
                        "V1",
                        point -> -1))
                .extracting(sentence -> sentence.replaceAll(":.*", ""))
                .containsExactly(Stream.of("0.5", "1", "1.5")
                        .map(k -> "Estimand e, A1 against A0, at reference multiplier " + k)
                        .toArray(String[]::new));
    }
}
