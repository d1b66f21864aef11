package org.countwise.output.prose;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.countwise.output.HandMade.RULES;
import static org.countwise.output.HandMade.rows;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.countwise.output.HandMade;
import org.countwise.output.figure.TippingFigures;
import org.countwise.output.results.ComparedModel;
import org.countwise.output.results.Results;
import org.countwise.output.results.TippingSurface;
import org.countwise.output.table.ComparisonTable;
import org.countwise.output.table.ReportTables;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.EstimatorChoice;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.plan.TestChoice;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An estimand's own test decides in every sentence, table and figure. A normal score of 2.054 has the p-value 0.04, and one of 1 has 0.3173. */
class OwnTestTest {
    private static final String SHIFT = "estimands: [{name: e, summary: rate-shift, test: wilcoxon}]\n";
    private static final String ODDS =
            "estimands: [{name: e, summary: responder-odds-ratio, reduction: 100, estimator: mantel-haenszel, test: exact}]\n";
    private static final String GRID = "tippingPoint: {omega: {from: 0, to: 1, steps: 2}}\n";

    /** The score moves toward 0 with omega: it is ±2.054 under mar, and ±1 under j2r. */
    private static Results results(String lines, int sign, Function<EstimateKey, Estimate> contrast) {
        return HandMade.results(
                lines,
                (scenario, m) -> key -> key.contrast() && !key.isOf(Estimand.BY_VISIT)
                        ? contrast.apply(key)
                                .withStatistic(sign
                                        * (2.054
                                                - 1.054
                                                        * scenario.rule()
                                                                .omega()
                                                                .at(0)))
                        : HandMade.estimate(scenario, key));
    }

    private static String report(Results results) {
        return new String(HandMade.file(results, "report.html"), UTF_8);
    }

    @Test
    void theTestDecidesThoughTheLimitsHoldZero() {
        Results results = results(RULES + SHIFT, -1, key -> new Estimate(key, -0.1, 0.01));
        assertThat(Conclusion.verdicts(results))
                .containsExactly(
                        "For A1 against A0, the conclusion depends on the assumption: Wilcoxon's rank-sum test is significant (favouring A1) if the effect continues,"
                                + " but is not significant if the whole effect is lost. The interval disagrees with the test if the effect continues, and the test decides.");
        assertThat(Concerns.of(results)).anyMatch(concern -> concern.endsWith("the p-value decides."));
        assertThat(Warnings.of(results))
                .contains(
                        "Estimand e, A1 against A0: Wilcoxon's rank-sum test is significant, though the interval includes 0, under mar. The test decides.");
        assertThat(report(results))
                .contains(
                        "Where an interval disagrees with its test, as under mar",
                        "whether or not a bar crosses the line");
    }

    @Test
    void aTestStandsWithoutAnEstimate() {
        Results results = results(RULES + ODDS + GRID, 1, key -> Estimate.missing(key, "nobody in A0 responds"));
        assertThat(Conclusion.of(results))
                .singleElement()
                .asString()
                .contains(
                        "has no estimate, because nobody in A0 responds",
                        "Fisher's exact test is significant (favouring A1) if the effect continues");
        assertThat(rows(new ReportTables(results).answer(Conclusion.leading(results)))
                        .get(0))
                .endsWith("|no estimate, p = 0.0400");
        assertThat(TippingSentences.of(results))
                .singleElement()
                .asString()
                .contains("(Fisher's exact test)", "less than 9% of the effect");
        HandMade.assertPoints(
                TippingFigures.of(results, TippingSurface.shown(results))
                        .get(0)
                        .series()
                        .get(0),
                0,
                0.039976,
                1,
                0.317311);
        assertThat(report(results))
                .contains("What is empty does not exist, because nobody in A0 responds")
                .doesNotContain("no result");
    }

    @Test
    void aShiftOfZeroWithoutLimitsTakesItsSideFromTheTest() {
        Results results = results(
                "rules: [{name: mar, omega: 0}]\n" + SHIFT,
                -1,
                key -> Estimate.of(key, 0, 0, 4, "ties make the standard error 0"));
        assertThat(Conclusion.of(results))
                .singleElement()
                .asString()
                .contains("is 0.000 (no interval; p\u00a0=\u00a00.0400)")
                .endsWith("Wilcoxon's rank-sum test is significant (favouring A1).");
        assertThat(Warnings.of(results))
                .anyMatch(warning -> warning.contains(
                        "so the limits are empty, because ties make the standard error 0. The test stands."));
    }

    @Test
    void aComparisonOfModelsComparesTheTests() {
        List<ComparedModel> models = Stream.of(0, 1)
                .map(omega -> results("rules: [{name: r, omega: " + omega + "}]\n" + ODDS, 1, Estimate::missing))
                .map(results -> new ComparedModel(
                        results.plan().imputationModel(),
                        false,
                        null,
                        results.estimands().rows()))
                .toList();
        assertThat(ComparisonTable.text(models)).contains("0.0400", "0.3173", "depends on the model");
    }

    @ParameterizedTest
    @EnumSource(SummaryMeasure.class)
    void everyEstimatorAndTestOfASummaryHasItsWords(SummaryMeasure summary) {
        Results results = HandMade.results(RULES);
        for (EstimatorChoice estimator : summary.estimators()) {
            for (TestChoice test : TestChoice.values()) {
                if (test.goesWith(estimator)) {
                    String json = "{'name': 'e', 'summary': '%s', 'estimator': '%s', 'test': '%s'}"
                            .formatted(summary.key(), estimator.key(), test.key());
                    EstimandText text = new EstimandText(
                            results, Json.read(json.replace('\'', '"').getBytes(UTF_8), Estimand.class));
                    assertThat(rows(text.attributes())).allMatch(row -> row.endsWith(".") && !row.contains("  "));
                    assertThat(List.of(text.valueName(), text.summary(), text.armValue()))
                            .noneMatch(String::isEmpty);
                }
            }
        }
    }

    @Test
    void theAttributesNameThePopulationTheStrataAndTheEstimandsOwnCovariates() {
        Results results = HandMade.results("""
            estimands:
              - {name: men, summary: rate-ratio, estimator: scaled-poisson, covariates: [], where: {sex: M}}
              - {name: ranks, summary: rate-shift, test: wilcoxon, strata: [sex]}
            """);
        List<String> attributes = results.workload().estimands().stream()
                .flatMap(estimand -> rows(new EstimandText(results, estimand).attributes()).stream())
                .toList();
        assertThat(String.join("\n", attributes))
                .containsSubsequence(
                        "The 3 participants in the analysis for whom sex is M",
                        "Pearson's chi-square",
                        "It is not adjusted for covariates.",
                        "The 6 participants",
                        "Moses's",
                        "van Elteren's test, stratified by sex")
                .doesNotContain("adjusted for x");
    }
}
