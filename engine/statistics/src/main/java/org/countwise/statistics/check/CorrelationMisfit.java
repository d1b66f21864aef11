package org.countwise.statistics.check;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.shared.fit.ModelChecks;

/**
 * How the rank correlations of the pairs of visits miss those that the model predicts.
 *
 * @param off how many pairs are off, which means that their nominal p-value is below 0.05
 * @param near the mean of the observed less the expected correlation, over the neighbouring pairs that are off; 0 when there are none
 * @param far the same mean over the other pairs that are off
 */
public record CorrelationMisfit(int pairs, int off, double near, double far) {
    private static final double NOMINAL = 0.05;

    public static CorrelationMisfit of(List<ModelChecks.Check> checks, List<String> visits) {
        Set<String> neighbours = IntStream.range(1, visits.size())
                .mapToObj(j -> visits.get(j - 1) + "|" + visits.get(j))
                .collect(Collectors.toSet());
        List<ModelChecks.Check> pairs = checks.stream()
                .filter(check -> check.check() == ModelChecks.Kind.RANK_CORRELATION)
                .toList();
        List<ModelChecks.Check> off =
                pairs.stream().filter(check -> check.pValue() < NOMINAL).toList();
        Map<Boolean, Double> gaps = off.stream()
                .collect(Collectors.partitioningBy(
                        check -> neighbours.contains(check.scope()),
                        Collectors.averagingDouble(
                                check -> check.statistic() - requireNonNullElse(check.expected(), check.statistic()))));
        return new CorrelationMisfit(
                pairs.size(), off.size(), gaps.getOrDefault(true, 0.0), gaps.getOrDefault(false, 0.0));
    }
}
