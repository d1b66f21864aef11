package org.countwise.statistics.estimand;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.countwise.input.Reference;
import org.countwise.input.Trials;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.CompletedDataset;
import org.countwise.shared.event.RequestedEstimands;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.Json;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.pool.Pooler;
import org.junit.jupiter.api.Test;

/** The estimators on completed datasets. */
class CompletedAnalysesTest {
    private static final Trial TRIAL = EstimandTrials.named("sites");
    private static final RuleId RULE = new RuleId.Named("r");
    private static final Plan PLAN = Trials.plan(3, """
   covariates: [x, g]
   estimands:
   - {name: crossed, summary: rate-ratio, estimator: scaled-poisson, subgroups: [site], subgroupModel: interaction, where: {site: [a, b]}}
   - {name: mmrm, summary: change-difference, estimator: mmrm, visits: [V2]}
   - {name: cmh, summary: responder-difference, reduction: 50, estimator: mantel-haenszel, test: cmh, strata: [site]}
   - {name: ranks, summary: rate-shift, test: wilcoxon, where: {g: F}, subgroups: [g]}
   """);
    private static final Analyser ANALYSER = new Analyser(TRIAL, PLAN.analysis(), PLAN.estimands());

    private static <T> T throughJson(T event, Class<T> type) {
        return Json.read(Json.bytes(event), type);
    }

    private static void assertSame(Object found, Object expected) {
        assertThat(found)
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(expected);
    }

    @Test
    void everybodyInThePopulationHasAPartOnceTheirCountsAreImputed() {
        Map<EstimateKey, Integer> completed = ANALYSER.participants(true);
        int women = (int) Reference.rows("trials/estimands-sites.csv").stream()
                .filter(row -> row.key("visit", "arm", "g").equals(List.of("1", "2", "F")))
                .count();
        assertThat(completed)
                .containsEntry(new EstimateKey("mmrm", "", "A1", "A0", ""), 120)
                .containsEntry(new EstimateKey("cmh", "", "A2", null, ""), 60)
                .containsEntry(new EstimateKey("ranks", "", "A2", null, ""), women)
                .containsEntry(new EstimateKey("ranks", "g=M", "A2", "A0", ""), 0)
                .containsEntry(new EstimateKey("crossed", "site=c", "A1", null, ""), 0);
        assertThat(ANALYSER.participants(false).get(new EstimateKey("mmrm", "", "A1", "A0", "")))
                .isLessThan(120);
    }

    @Test
    void scoresInteractionsAndReasonsSurviveTheEvents() {
        Random random = new Random(1);
        List<Analysis> analyses = new ArrayList<>();
        for (int m = 1; m <= 3; m++) {
            int[] counts = Arrays.stream(TRIAL.count())
                    .map(y -> y < 0 ? random.nextInt(6) : y)
                    .toArray();
            CompletedDataset dataset = new CompletedDataset(
                    "id",
                    1,
                    "r",
                    m,
                    TRIAL,
                    counts,
                    false,
                    PLAN.analysis(),
                    RequestedEstimands.of(PLAN.estimands()),
                    false,
                    null,
                    "1");
            Analysis analysis = ANALYSER.analyse(dataset.dataset());
            assertSame(throughJson(dataset, CompletedDataset.class).questions(), dataset.questions());
            assertSame(
                    throughJson(AnalysisResult.of(dataset, analysis), AnalysisResult.class)
                            .analysis(TRIAL, Set.of("crossed", "mmrm", "cmh", "ranks")),
                    analysis);
            analyses.add(analysis);
        }
        PooledResult imputed = new Pooler(PLAN.pooling(), 100, PLAN.estimands()).pool(RULE, analyses);
        for (PooledResult result : List.of(imputed, EstimandTrials.pooled(TRIAL, PLAN))) {
            assertThat(result.interactions()).singleElement().matches(test -> test.pValue() > 0);
            assertThat(result.contrasts())
                    .anyMatch(found -> found.test() != null && found.hasVerdict())
                    .anyMatch(found -> found.test() != null && !found.hasVerdict());
            assertSame(
                    throughJson(RubinSummary.of("id", 1, null, result, Map.of()), RubinSummary.class)
                            .result(TRIAL),
                    result);
        }
    }
}
