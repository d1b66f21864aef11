package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.statistics.math.Normal;

/**
 * {@code percent-change-shift}: the Hodges–Lehmann shift of 100 (R − R0) / R0 between two arms of m and n, which is the median of
 * their mn differences. With z = Φ⁻¹(0.975) and C = ⌊mn/2 − z √(mn(m + n + 1)/12)⌋, its standard error is the distance between
 * the Cth differences from each end, over 2z. An arm's median has the same with C = ⌊(n + 1)/2 − z √n / 2⌋ on its own values.
 */
final class PercentChangeShift implements Estimator {
    private static final double Z = Normal.quantile(0.975);

    /** Percentages this close are ties that rounding has parted. */
    private static final double TIED = 1e-9;

    @Override
    public Fitted fit(Estimand estimand, GroupCounts data) {
        GroupCounts.Totals totals = data.totals(estimand);
        int[] analysed = totals.withCounts();
        List<double[]> changes = IntStream.range(0, data.trial.arms().size())
                .mapToObj(arm -> Arrays.stream(analysed)
                        .filter(i -> data.trial.arm()[i] == arm)
                        .mapToDouble(i -> 100 * (totals.rate(i) - data.baselineRate(i)) / data.baselineRate(i))
                        .sorted()
                        .toArray())
                .toList();
        return new Fitted() {
            @Override
            public Estimate contrast(EstimateKey key, int arm, int versus) {
                double m = changes.get(arm).length;
                double n = changes.get(versus).length;
                if (m * n == 0) {
                    return nobody(key, m == 0 ? arm : versus);
                }
                return median(
                        key,
                        new OrderedDifferences(changes.get(arm), changes.get(versus))::at,
                        (long) (m * n),
                        m * n / 2 - Z * Math.sqrt(m * n * (m + n + 1) / 12),
                        m + n - 2);
            }

            @Override
            public Estimate arm(EstimateKey key, int arm) {
                double[] own = changes.get(arm);
                return own.length == 0
                        ? nobody(key, arm)
                        : median(
                                key,
                                rank -> own[(int) rank - 1],
                                own.length,
                                (own.length + 1 - Z * Math.sqrt(own.length)) / 2,
                                own.length - 1.0);
            }

            private Estimate nobody(EstimateKey key, int arm) {
                return Estimate.missing(key, "nobody in " + data.arm(arm) + " is analysed");
            }
        };
    }

    /** From the values by their ranks, which run from 1 to {@code size}. */
    private static Estimate median(EstimateKey key, LongToDoubleFunction ranked, long size, double depth, double df) {
        double median = size % 2 == 1
                ? ranked.applyAsDouble(size / 2 + 1)
                : (ranked.applyAsDouble(size / 2) + ranked.applyAsDouble(size / 2 + 1)) / 2;
        long c = (long) Math.floor(depth);
        if (c < 1) {
            return Estimate.of(
                    key, median, Double.NaN, df, "there are too few participants for a distribution-free interval");
        }
        double width = ranked.applyAsDouble(size + 1 - c) - ranked.applyAsDouble(c);
        return Estimate.of(
                key, median, width < TIED ? 0 : Math.pow(width / (2 * Z), 2), df, "ties make the standard error 0");
    }
}
