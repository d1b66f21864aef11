package org.countwise.statistics.math;

import java.util.Arrays;

/** Ranks from 1, with ties given their average. */
public final class Ranks {
    private Ranks() {}

    /** NaN ranks highest. Sorting plain numbers is several times faster than the library's ranking, which sorts objects. */
    public static double[] of(double[] values) {
        double[] sorted = new double[values.length];
        // Adding zero makes minus zero tie with zero.
        Arrays.setAll(sorted, at -> values[at] + 0.0);
        Arrays.sort(sorted);
        double[] rankOfSorted = new double[values.length];
        for (int first = 0, end = 1; first < sorted.length; first = end++) {
            while (end < sorted.length && Double.compare(sorted[end], sorted[first]) == 0) {
                end++;
            }
            Arrays.fill(rankOfSorted, first, end, 0.5 * (first + 1 + end));
        }
        double[] ranks = new double[values.length];
        Arrays.setAll(ranks, at -> rankOfSorted[Arrays.binarySearch(sorted, values[at] + 0.0)]);
        return ranks;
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
