package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Some participants, grouped so that a group's members have the same arm, covariates, exposures and counts. They have the same term in a
 * likelihood, which is then worked out once. Without a numeric covariate, that saves most of the work.
 *
 * @param first each group's first member
 * @param sizes each group's number of members
 * @param groupOf by participant; −1 for one who is left out
 */
record AlikeRows(int[] first, double[] sizes, int[] groupOf) {

    /** {@code counts} and {@code exposures} have the same number of entries for each participant. */
    static AlikeRows of(ModelMatrix terms, int[] counts, double[] exposures, IntPredicate among) {
        int participants = terms.rows();
        int width = participants == 0 ? 0 : counts.length / participants;
        int[] design = terms.firstAlike();
        int[] first = new int[participants];
        double[] sizes = new double[participants];
        int[] groupOf = new int[participants];
        // A hash table with open addressing, of groups numbered from 1. A map of lists would cost as much as the fit
        // that it saves.
        int[] table = new int[4 * Integer.highestOneBit(participants + 1)];
        int groups = 0;
        for (int i = 0; i < participants; i++) {
            if (!among.test(i)) {
                groupOf[i] = -1;
                continue;
            }
            int slot = hash(design[i], counts, exposures, i * width, width) & (table.length - 1);
            while (table[slot] > 0
                    && !(design[first[table[slot] - 1]] == design[i]
                            && same(counts, exposures, first[table[slot] - 1] * width, i * width, width))) {
                slot = (slot + 1) & (table.length - 1);
            }
            if (table[slot] == 0) {
                first[groups] = i;
                table[slot] = ++groups;
            }
            groupOf[i] = table[slot] - 1;
            sizes[groupOf[i]]++;
        }
        return new AlikeRows(Arrays.copyOf(first, groups), Arrays.copyOf(sizes, groups), groupOf);
    }

    private static int hash(int design, int[] counts, double[] exposures, int from, int width) {
        long hash = design;
        for (int at = from; at < from + width; at++) {
            hash = (hash * 31 + counts[at] + Double.hashCode(exposures[at])) * 0x9e3779b97f4a7c15L;
        }
        return (int) (hash >>> 33);
    }

    private static boolean same(int[] counts, double[] exposures, int one, int other, int width) {
        for (int k = 0; k < width; k++) {
            if (counts[one + k] != counts[other + k] || exposures[one + k] != exposures[other + k]) {
                return false;
            }
        }
        return true;
    }

    int size() {
        return first.length;
    }
}
