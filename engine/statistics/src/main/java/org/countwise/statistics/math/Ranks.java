package org.countwise.statistics.math;

import java.util.Arrays;
import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** Ranks from 1, with ties given their average. */
public final class Ranks {
    private Ranks() {}

    public static double[] of(double[] values) {
        return new NaturalRanking(NaNStrategy.MAXIMAL).rank(values);
    }

    /** The ranks of the first {@code size} counts. Small counts are tallied, which is faster than sorting them. */
    public static double[] of(int[] counts, int size) {
        int largest = 0;
        for (int at = 0; at < size; at++) {
            largest = Math.max(largest, counts[at]);
        }
        if (largest > 32L * size) {
            return of(Arrays.stream(counts, 0, size).asDoubleStream().toArray());
        }
        int[] below = new int[largest + 2];
        for (int at = 0; at < size; at++) {
            below[counts[at] + 1]++;
        }
        for (int y = 0; y <= largest; y++) {
            below[y + 1] += below[y];
        }
        double[] ranks = new double[size];
        for (int at = 0; at < size; at++) {
            ranks[at] = 0.5 * (below[counts[at]] + 1 + below[counts[at] + 1]);
        }
        return ranks;
    }
}
