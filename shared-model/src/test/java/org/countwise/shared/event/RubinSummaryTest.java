package org.countwise.shared.event;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.countwise.shared.Examples;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.result.ArmValue;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.result.Provenance;
import org.countwise.shared.text.Json;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;

/** The event holds all that the tables and figures need of one rule's pooled result. */
class RubinSummaryTest {
    private static final RuleId RULE = RuleId.parse("j2r");
    private static final Hypothesis NO_EFFECT = Hypothesis.noEffect(Scale.LOG);

    private final Random random = new Random(1);
    private final Trial trial = Examples.trial(random, 6);

    private static RubinSummary sent(int revision, PooledResult result) {
        return Examples.throughJson(
                RubinSummary.of("a", revision, null, result, Provenance.allBy("0.9")), RubinSummary.class);
    }

    private Interval anyInterval() {
        return Interval.around(random.nextGaussian(), random.nextDouble(), Scale.LOG);
    }

    private PooledEstimate any(EstimateKey key, int lost) {
        double[] x = random.doubles(9).toArray();
        return new PooledEstimate(
                key,
                NO_EFFECT,
                x[0],
                x[1],
                random.nextBoolean() ? Double.POSITIVE_INFINITY : 1 / x[2],
                anyInterval(),
                x[3],
                new PooledEstimate.Spread(50 - lost, x[4], x[5], x[6], x[7], x[8]),
                lost == 0 ? null : new PooledEstimate.Loss(lost, 50, Estimate.NOT_CONVERGED));
    }

    @Test
    void aResultComesBackToTheBit() {
        for (int round = 0; round < 50; round++) {
            int lost = random.nextInt(3);
            PooledResult result = new PooledResult(
                    RULE,
                    Stream.concat(
                                    ByVisit.ratioKeys(trial).stream(),
                                    Stream.of(new EstimateKey("overall", "sex=F", "high", "low", "")))
                            .map(key -> any(key, lost))
                            .toList(),
                    Stream.concat(
                                    ByVisit.rateKeys(trial).stream(),
                                    Stream.of(new EstimateKey("overall", "", "low", null, "")))
                            .map(key -> new ArmValue(key, anyInterval()))
                            .toList(),
                    random.doubles(9).toArray(),
                    null);
            RubinSummary event = sent(1, result);
            assertThat(List.of(
                            event.estimates().size(),
                            event.rates().size(),
                            event.estimands().size(),
                            event.estimandArms().size(),
                            event.lost()))
                    .containsExactly(6, 9, 1, 1, lost);
            PooledResult back = event.result(trial);
            assertThat(back.contrasts()).isEqualTo(result.contrasts());
            assertThat(back.arms()).isEqualTo(result.arms());
            assertThat(back.imputedRates()).isEqualTo(result.imputedRates());
        }
    }

    @Test
    void eachNumberIsPublishedUnderItsOwnNameAndInfiniteDfIsLeftOut() {
        PooledEstimate estimate = new PooledEstimate(
                ByVisit.ratioKey("low", "placebo", "2"),
                NO_EFFECT,
                1,
                2,
                Double.POSITIVE_INFINITY,
                new Interval(3, 4, 5),
                6,
                new PooledEstimate.Spread(7, 8, 9, 10, 11, 12),
                null);
        assertThat(Json.read(Json.bytes(sent(1, new PooledResult(RULE, List.of(estimate)))), JsonNode.class)
                        .at("/estimates/0"))
                .isEqualTo(Examples.read("""
                {'arm': 'low', 'visit': '2', 'estimate': 1.0, 'se': 2.0, 'rateRatio': 3.0, 'rateRatioLower': 4.0, 'rateRatioUpper': 5.0, 'pValue': 6.0,
                 'imputations': 7, 'withinVariance': 8.0, 'betweenVariance': 9.0, 'fmi': 10.0, 'mcse': 11.0, 'limitMcse': 12.0}
                """, JsonNode.class));
    }

    @Test
    void whenNoAnalysisConvergedItPublishesNoNumberAndKeepsTheReason() {
        PooledEstimate.Loss all = new PooledEstimate.Loss(50, 50, Estimate.NOT_CONVERGED);
        List<PooledEstimate> none = ByVisit.ratioKeys(trial).stream()
                .map(key -> PooledEstimate.withoutVariance(key, NO_EFFECT, Double.NaN, 0, all))
                .toList();
        RubinSummary event = sent(1, new PooledResult(RULE, none));
        assertThat(event.estimates()).isEmpty();
        assertThat(event.lost()).isEqualTo(50);
        assertThat(event.result(trial).contrasts()).isEqualTo(none);
    }

    @Test
    void aFailureComesBackAndALaterRevisionIsPostHoc() {
        PooledResult failed = new PooledResult(RULE, List.of(), List.of(), new double[0], "a rate overflowed");
        assertThat(sent(1, failed).result(trial)).usingRecursiveComparison().isEqualTo(failed);
        assertThat(List.of(1, 2))
                .map(revision -> sent(revision, failed).postHoc())
                .containsExactly(false, true);
    }
}
