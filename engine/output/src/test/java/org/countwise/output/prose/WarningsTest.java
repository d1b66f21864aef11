package org.countwise.output.prose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.countwise.output.HandMade.RULES;

import java.util.List;
import java.util.Map;
import org.countwise.input.Trials;
import org.countwise.output.HandMade;
import org.countwise.output.results.Results;
import org.countwise.output.results.TippingSurface;
import org.countwise.shared.fit.FittedModel;
import org.countwise.shared.fit.WeakDataSigns;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.result.Estimate;
import org.junit.jupiter.api.Test;

class WarningsTest {
    private static final String ONE_RULE = "rules: [{name: r, omega: 0}]\n";
    private static final String ESTIMAND = "estimands: [{name: e, summary: rate-ratio, subgroups: [sex]}]\n";

    /** Results whose upper limits all lie a hair below 1, and move a little between the imputations. */
    private static Results borderline(String lines) {
        return HandMade.results(lines, (scenario, m) -> key -> new Estimate(key, -0.2 + 0.01 * (2 * m - 3), 0.01));
    }

    @Test
    void clearResultsWarnOnlyOfTheFlaggedCheck() {
        assertThat(Warnings.of(HandMade.results(RULES)))
                .singleElement()
                .asString()
                .startsWith("The model check zeros is flagged for \"V0\" (nominal p below 0.025)")
                .contains("Dropout");
    }

    @Test
    void anUnsettledLimitIsNamedForWhatTheCommandPrints() {
        assertThat(Warnings.of(borderline(ONE_RULE)))
                .filteredOn(warning -> warning.contains("another seed"))
                .hasSize(2)
                .last()
                .asString()
                .startsWith("Under rule r, A1 at V1 has a limit of 0.99");
        assertThat(Warnings.of(borderline(ONE_RULE + ESTIMAND)))
                .filteredOn(warning -> warning.contains("another seed"))
                .singleElement()
                .asString()
                .startsWith("Under rule r, estimand e (A1 against A0) has a limit of 0.99");
    }

    @Test
    void manyUnsettledRatiosShareOneWarning() {
        assertThat(Warnings.of(borderline(RULES)))
                .last()
                .asString()
                .startsWith("4 rate ratios by visit")
                .contains("A1 at V0 under mar; A1 at V1 under mar; A1 at V0 under j2r");
        assertThat(Concerns.of(borderline(RULES)))
                .anyMatch(concern -> concern.startsWith("An interval above ends so close to 1"));
    }

    @Test
    void anEstimateThatIsLostIsReportedOnceWithItsRules() {
        Results results = HandMade.results(
                RULES + ESTIMAND,
                (scenario, m) -> key -> key.subgroup().equals("sex=M")
                        ? Estimate.missing(key, "an arm has no events")
                        : HandMade.estimate(scenario, key));
        assertThat(Warnings.of(results))
                .contains(
                        "Estimand e in sex=M, A1 against A0: there is no estimate, because an arm has no events. This holds under mar (2 of 2), j2r (2 of 2).");
    }

    @Test
    void aRuleWithoutRatiosByVisitKeepsItsEstimandsButHasNoSurfaceByVisit() {
        Results results = HandMade.results(
                ONE_RULE + ESTIMAND + "tippingPoint: {omega: {from: 0, to: 1, steps: 2}}",
                (scenario, m) ->
                        key -> key.isOf(Estimand.BY_VISIT) ? Estimate.missing(key) : HandMade.estimate(scenario, key));
        assertThat(Warnings.of(results))
                .anyMatch(warning -> warning.startsWith("2 analyses by visit under rule r did not converge"));
        assertThat(TippingSurface.byVisit(results)).isEmpty();
        assertThat(TippingSurface.shown(results)).hasSize(1);
    }

    @Test
    void aFailedRuleComesFirstAndIsLeftOutOfTheConclusion() {
        Results results = HandMade.results(
                RULES,
                (scenario, m) -> key ->
                        scenario.id().text().equals("j2r") ? Estimate.missing(key) : HandMade.estimate(scenario, key));
        assertThat(Warnings.of(results).get(0)).contains("j2r", "did not converge");
        assertThat(Conclusion.of(results))
                .hasSize(2)
                .endsWith("This leaves out j2r, which the plan asked for and which gave no result.");
    }

    /** Under j2r, Rubin's variance is 0.01 + 1.5 × 0.02 = 0.04, and the anchored one stays at 0.01. */
    @Test
    void anAnchoredVarianceBelowRubinsIsReported() {
        Results results = HandMade.results(
                RULES + "pooling: {variance: [anchored]}",
                (scenario, m) -> key ->
                        new Estimate(key, 0.2 * m * scenario.rule().omega().at(0), 0.01));
        assertThat(Warnings.of(results)).anyMatch(warning -> warning.contains("up to 75% below Rubin's under \"j2r\""));
    }

    @Test
    void theFitsCautionsArePutInWords() {
        FittedModel fit = HandMade.results(RULES).fit();
        WeakDataSigns cautions = new WeakDataSigns(
                new WeakDataSigns.WildImputations("j2r", 3, 50, 12_000, "P4", "V1", 8),
                new WeakDataSigns.UnequalDispersions(0.2, 3, "V1", 1.25),
                null);
        assertThat(FitWarnings.of(
                        new FittedModel(
                                fit.submission(), fit.posterior(), fit.sampler(), fit.checks(), cautions, Map.of()),
                        List.of()))
                .satisfiesExactly(
                        wild -> assertThat(wild)
                                .contains(
                                        "3 of the first 50",
                                        "recorded, 8. The largest is 12,000, for participant \"P4\" at V1"),
                        unequal -> assertThat(unequal).contains("run from 0.2 to 3", "25% larger"));
    }

    @Test
    void onlyTheFirstFewOfAKindAreSpelledOut() {
        assertThat(Warnings.firstFew(Trials.labels("w", 11))).hasSize(9).endsWith("w7", "The same holds for 3 more.");
    }

    @Test
    void theShareImputedIsOfThePeriodsThatExist() {
        assertThat(Concerns.of(HandMade.results(RULES)).get(0))
                .startsWith("18% of the scheduled counts are imputed: 20% in A0, 17% in A1.");
        assertThat(Concerns.percent(1, 3000)).isEqualTo("0.033");
    }
}
