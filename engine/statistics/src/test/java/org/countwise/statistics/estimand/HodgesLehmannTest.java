package org.countwise.statistics.estimand;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HodgesLehmannTest extends EstimatorContract {
    @Override
    List<String> estimands() {
        return List.of(
                "summary: percent-change-shift",
                "summary: rate-shift, per: 7, test: wilcoxon, strata: [g]",
                "summary: percent-change-shift, test: rank-ancova, strata: [g]");
    }

    @Test
    void ratesThatOnlyRoundingPartsHaveAShiftOfExactlyZero() {
        Trial tied = EstimandTrials.named("constant");
        // Both arms have the rate 10, from exposures whose sums round differently.
        int[] counts = IntStream.range(0, tied.count().length)
                .map(cell -> tied.arm()[cell / 3] == 0 ? 1 : 7)
                .toArray();
        Arrays.setAll(tied.exposure(), cell -> counts[cell] / 10.0);
        PooledEstimate shift = EstimandTrials.pooled(
                        EstimandTrials.with(tied, tied.arm(), counts),
                        EstimandTrials.plan("summary: rate-shift, test: wilcoxon", ""))
                .contrasts()
                .get(0);
        assertThat(shift.interval()).isEqualTo(new Interval(0, 0, 0));
        assertThat(shift.hasVerdict()).isFalse();
    }

    /** Listing these differences would take ten gigabytes. */
    @ParameterizedTest
    @ValueSource(strings = {"wilcoxon", "rank-ancova"})
    void aVeryLargeTrialIsRankedWithoutListingItsPairs(String test) {
        Trial coarse = EstimandTrials.named("coarse");
        Trial large = coarse.select(IntStream.range(0, 800 * coarse.size())
                .map(k -> k % coarse.size())
                .toArray());
        Estimate shift = EstimandTrials.observed(large, "summary: percent-change-shift, strata: [g], test: " + test, "")
                .get(0);
        assertThat(shift.estimate()).isZero();
        assertThat(shift.statistic()).isLessThan(-10);
    }
}
