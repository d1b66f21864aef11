package org.countwise.statistics.pool;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.countwise.shared.math.Sums;
import org.countwise.shared.result.PooledEstimate;

/** Cochran's Q across the levels of a subgroup column: Σ w (θ − θ̄)², with w = 1 / se² and θ̄ their weighted mean. */
public record Heterogeneity(double q, int df, double pValue) {
    /** Over those that have a variance; empty unless there are two. */
    public static Optional<Heterogeneity> of(List<PooledEstimate> levels) {
        List<PooledEstimate> known =
                levels.stream().filter(PooledEstimate::hasVariance).toList();
        if (known.size() < 2) {
            return Optional.empty();
        }
        double[] weights = known.stream()
                .mapToDouble(level -> 1 / (level.se() * level.se()))
                .toArray();
        double mean = Sums.dot(
                        weights,
                        known.stream().mapToDouble(PooledEstimate::estimate).toArray())
                / Arrays.stream(weights).sum();
        double q = Sums.dot(
                weights,
                known.stream()
                        .mapToDouble(level -> Math.pow(level.estimate() - mean, 2))
                        .toArray());
        return Optional.of(
                new Heterogeneity(q, known.size() - 1, RegularizedGamma.Q.value((known.size() - 1) / 2.0, q / 2)));
    }

    /** The p-value of Pearson's chi-square test that some groups have the same share of cases. It is 1 when nobody is a case, or everybody is. */
    public static double ofShares(double[] cases, double[] sizes) {
        double share = Arrays.stream(cases).sum() / Arrays.stream(sizes).sum();
        int[] groups =
                IntStream.range(0, sizes.length).filter(k -> sizes[k] > 0).toArray();
        double q = Arrays.stream(groups)
                .mapToDouble(k -> Math.pow(cases[k] - share * sizes[k], 2) / (share * (1 - share) * sizes[k]))
                .sum();
        return q > 0 ? RegularizedGamma.Q.value((groups.length - 1) / 2.0, q / 2) : 1;
    }
}
