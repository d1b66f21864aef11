package org.countwise.statistics.pool;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.PooledEstimate;
import org.jspecify.annotations.Nullable;

/** The limit on analyses that fail: one in twenty may be left out. */
final class FailedAnalyses {
    private static final int ONE_IN = 20;

    private FailedAnalyses() {}

    static boolean tooMany(int lost, int total) {
        return (long) lost * ONE_IN > total || total - lost < 2;
    }

    /** Of {@code total}, with the reason that most of them give; null for none. */
    static PooledEstimate.@Nullable Loss of(List<Estimate> lost, int total) {
        return lost.stream()
                .collect(Collectors.groupingBy(
                        estimate -> requireNonNullElse(estimate.reason(), "it has no variance"),
                        TreeMap::new,
                        Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(commonest -> new PooledEstimate.Loss(lost.size(), total, commonest.getKey()))
                .orElse(null);
    }
}
