package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.plan.TestChoice;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.statistics.math.Normal;

/**
 * The Hodges–Lehmann shift between two arms of m and n, which is the median of their mn differences. It is of 100 (R − R0) / R0 under
 * {@code percent-change-shift}, and of per × R under {@code rate-shift}. With C = ⌊mn/2 − z √(mn(m + n + 1)/12)⌋, Moses's limits are the Cth differences from each
 * end, and the standard error is their distance at z = Φ⁻¹(0.975) over 2z. An arm's median has the same with C = ⌊(n + 1)/2 − z √n / 2⌋ on its own values.
 */
final class HodgesLehmann implements Estimator {
    private static final double Z = Normal.quantile(0.975);

    /** Limits this close, beside their size, are ties that rounding has parted. */
    private static final double TIED = 1e-11;

    /** Some values by their ranks, from 1 to {@code size}, with the mean and the standard deviation of the rank of the true median among them. */
    private record Ranked(LongToDoubleFunction at, long size, double centre, double spread, double df) {

        double median() {
            return size % 2 == 1
                    ? at.applyAsDouble(size / 2 + 1)
                    : (at.applyAsDouble(size / 2) + at.applyAsDouble(size / 2 + 1)) / 2;
        }

        /** Empty when there are too few values. */
        List<Double> limits(double z) {
            long c = (long) Math.floor(centre - z * spread);
            return c < 1 ? List.of() : List.of(at.applyAsDouble(c), at.applyAsDouble(size + 1 - c));
        }
    }

    @Override
    public Fitted fit(Estimand estimand, GroupCounts data) {
        GroupCounts.Totals totals = data.totals(estimand);
        int[] analysed = totals.withCounts();
        boolean percent = estimand.summary().is(SummaryMeasure.Trait.DIVIDES_BY_BASELINE);
        double[] values = Arrays.stream(analysed)
                .mapToDouble(i -> percent
                        ? 100 * (totals.rate(i) - data.baselineRate(i)) / data.baselineRate(i)
                        : estimand.per() * totals.rate(i))
                .toArray();
        List<double[]> byArm = IntStream.range(0, data.trial.arms().size())
                .mapToObj(arm -> IntStream.range(0, values.length)
                        .filter(k -> data.trial.arm()[analysed[k]] == arm)
                        .mapToDouble(k -> values[k])
                        .sorted()
                        .toArray())
                .toList();
        double tied = TIED * (percent ? 100 : Arrays.stream(values).max().orElse(0));
        return new Shifts(estimand, data, byArm, tied, RankTests.of(estimand, data, analysed, values, tied));
    }

    private record Shifts(Estimand estimand, GroupCounts data, List<double[]> byArm, double tied, RankTests.Score test)
            implements Fitted {

        @Override
        public Estimate contrast(EstimateKey key, int arm, int versus) {
            return estimate(key, arm, versus).withStatistic(test.of(arm, versus));
        }

        @Override
        public Estimate arm(EstimateKey key, int arm) {
            return estimate(key, arm, -1);
        }

        /** Moses's limits go with a rank test. Wald's test keeps the limits that agree with it. */
        @Override
        public List<Double> limits(int arm, int versus, double confidence) {
            return estimand.test() == TestChoice.WALD
                    ? List.of()
                    : ranked(arm, versus).limits(Normal.quantile((1 + confidence) / 2));
        }

        private Ranked ranked(int arm, int versus) {
            double[] own = byArm.get(arm);
            double m = own.length;
            if (versus < 0) {
                return new Ranked(rank -> own[(int) rank - 1], own.length, (m + 1) / 2, Math.sqrt(m) / 2, m - 1);
            }
            double n = byArm.get(versus).length;
            OrderedDifferences differences = new OrderedDifferences(own, byArm.get(versus));
            return new Ranked(
                    rank -> zeroIfTied(differences.at(rank)),
                    (long) (m * n),
                    m * n / 2,
                    Math.sqrt(m * n * (m + n + 1) / 12),
                    m + n - 2);
        }

        /** Otherwise rounding could decide whether a limit holds 0. */
        private double zeroIfTied(double difference) {
            return Math.abs(difference) < tied ? 0 : difference;
        }

        private Estimate estimate(EstimateKey key, int arm, int versus) {
            Ranked ranked = ranked(arm, versus);
            if (ranked.size == 0) {
                return Estimate.missing(key, data.nobodyIn(byArm.get(arm).length == 0 ? arm : versus));
            }
            List<Double> limits = ranked.limits(Z);
            if (limits.isEmpty()) {
                return Estimate.of(
                        key,
                        ranked.median(),
                        Double.NaN,
                        ranked.df,
                        "there are too few participants for a distribution-free interval");
            }
            double width = limits.get(1) - limits.get(0);
            return Estimate.of(
                    key,
                    ranked.median(),
                    width < tied ? 0 : Math.pow(width / (2 * Z), 2),
                    ranked.df,
                    "ties make the standard error 0");
        }
    }
}
