package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.TestChoice;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Subsets;

/** The tests that go with the Hodges–Lehmann shift. Each takes midranks, and has no continuity correction. */
final class RankTests {
    private RankTests() {}

    /** The normal score of two arms, positive when the first is higher; NaN when it does not exist. */
    @FunctionalInterface
    interface Score {
        double of(int arm, int versus);
    }

    /** {@code values} are those of the {@code analysed} participants. Two that differ by less than {@code tied} are tied. */
    static Score of(Estimand estimand, GroupCounts data, int[] analysed, double[] values, double tied) {
        if (estimand.test() == TestChoice.WALD) {
            return (arm, versus) -> Double.NaN;
        }
        int[] strata = Subsets.of(data.strata(estimand), analysed);
        int[] arms = Subsets.of(data.trial.arm(), analysed);
        return estimand.test() == TestChoice.WILCOXON
                ? (arm, versus) -> vanElteren(values, arms, strata, arm, versus, tied)
                : rankAncova(estimand, data, analysed, midranks(values, tied), strata);
    }

    /** The sum over the first arm of rank / (stratum's size + 1), against its permutation law within strata. With one stratum it is Wilcoxon's test. */
    private static double vanElteren(double[] values, int[] arms, int[] strata, int arm, int versus, double tied) {
        Map<Integer, List<Integer>> byStratum = IntStream.range(0, arms.length)
                .filter(k -> arms[k] == arm || arms[k] == versus)
                .boxed()
                .collect(Collectors.groupingBy(k -> strata[k], TreeMap::new, Collectors.toList()));
        double sum = 0;
        double variance = 0;
        for (List<Integer> members : byStratum.values()) {
            double[] ranks =
                    midranks(members.stream().mapToDouble(k -> values[k]).toArray(), tied);
            double size = ranks.length;
            double first = 0;
            for (int k = 0; k < ranks.length; k++) {
                if (arms[members.get(k)] == arm) {
                    first++;
                    sum += ranks[k] / (size + 1) - 0.5;
                }
            }
            variance += size < 2 ? 0 : first * (size - first) / size * Sums.variance(ranks) / ((size + 1) * (size + 1));
        }
        return variance > 0 ? sum / Math.sqrt(variance) : Double.NaN;
    }

    /** Least squares of the ranks among all arms, on the arms, the ranks of R0, the other covariates and the strata. */
    private static Score rankAncova(Estimand estimand, GroupCounts data, int[] analysed, double[] ranks, int[] strata) {
        double[] baseline = new double[data.trial.size()];
        if (data.hasBaselineTerm(estimand)) {
            double[] rates =
                    Arrays.stream(analysed).mapToDouble(data::baselineRate).toArray();
            double[] ranked = midranks(rates, 1e-12 * Arrays.stream(rates).max().orElse(0));
            IntStream.range(0, analysed.length).forEach(k -> baseline[analysed[k]] = ranked[k]);
        }
        List<String> levels = IntStream.rangeClosed(
                        0, Arrays.stream(strata).max().orElse(0))
                .mapToObj(Integer::toString)
                .toList();
        Design covariates = data.covariates(estimand, i -> baseline[i])
                .rows(analysed)
                .beside(Design.of(List.of(Column.categorical("", levels, strata)), strata.length), strata.length);
        ModelMatrix terms =
                ModelMatrix.of(data.trial.arms().size(), Subsets.of(data.trial.arm(), analysed), covariates);
        Regression fit = Regression.leastSquares(terms, ranks);
        return (arm, versus) -> {
            double[] weights = new double[terms.size()];
            weights[arm] = 1;
            weights[versus] = -1;
            double variance = fit.variance(weights, false);
            return variance > 0 && fit.bounded(weights)
                    ? NormalScore.ofT(Sums.dot(weights, fit.coefficients()) / Math.sqrt(variance), terms.residualDf())
                    : Double.NaN;
        };
    }

    /** It takes O(n log n). */
    private static double[] midranks(double[] values, double tied) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] ofSorted = new double[sorted.length];
        for (int first = 0, last = 0; first < sorted.length; first = ++last) {
            while (last + 1 < sorted.length && sorted[last + 1] - sorted[last] <= tied) {
                last++;
            }
            Arrays.fill(ofSorted, first, last + 1, (first + last) / 2.0 + 1);
        }
        return Arrays.stream(values)
                .map(value -> ofSorted[Arrays.binarySearch(sorted, value)])
                .toArray();
    }
}
