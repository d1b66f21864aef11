package org.countwise.shared.trial;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Counts the participants with each label in each arm. */
public final class ArmTally {
    private ArmTally() {}

    /** The commonest label comes first. Labels beyond the {@code most} commonest are merged as "other". */
    public static Map<String, int[]> of(Trial trial, IntFunction<String> label, int most) {
        int arms = trial.arms().size();
        Map<String, int[]> all = new TreeMap<>();
        for (int i = 0; i < trial.size(); i++) {
            all.computeIfAbsent(label.apply(i), key -> new int[arms])[trial.arm()[i]]++;
        }
        Map<String, int[]> commonest = new LinkedHashMap<>();
        all.entrySet().stream()
                .sorted(Comparator.comparingInt(
                        entry -> -Arrays.stream(entry.getValue()).sum()))
                .forEachOrdered(entry -> {
                    int[] row = commonest.computeIfAbsent(
                            commonest.size() < most ? entry.getKey() : "other", key -> new int[arms]);
                    Arrays.setAll(row, k -> row[k] + entry.getValue()[k]);
                });
        return commonest;
    }
}
