package org.countwise.statistics.survival;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Who is at risk, and who has an event, at each distinct time of an event in one stratum. The times are sorted once, and after that a sum
 * over every risk set takes one pass over the participants.
 */
final class RiskSets {
    /** The positions of the stratum's participants among all the histories. */
    final int[] members;

    final double[] times;

    /** The number of events at each time. */
    final int[] events;

    /** For each member and span, the index of the first time within it and of the first time after it. */
    final int[][] atRisk;

    /** For each member, the indices of the times at which they had any event, each once. */
    final int[][] failed;

    RiskSets(List<History> histories, int[] members) {
        this.members = members;
        double[] all = Arrays.stream(members)
                .mapToObj(i -> histories.get(i).events())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        Arrays.sort(all);
        int[] tied = new int[all.length];
        int distinct = 0;
        for (double time : all) {
            if (distinct == 0 || time > all[distinct - 1]) {
                all[distinct++] = time;
            }
            tied[distinct - 1]++;
        }
        times = Arrays.copyOf(all, distinct);
        events = Arrays.copyOf(tied, distinct);
        atRisk = new int[members.length][];
        failed = new int[members.length][];
        for (int k = 0; k < members.length; k++) {
            History history = histories.get(members[k]);
            atRisk[k] = new int[history.spans().length];
            Arrays.setAll(atRisk[k], end -> timesUpTo(history.spans()[end]));
            failed[k] = distinctIndices(history.events());
        }
    }

    /** One for each stratum that any of these participants is in, in the order of the strata's numbers. */
    static List<RiskSets> byStratum(List<History> histories, int[] strata, IntStream participants) {
        Map<Integer, List<Integer>> members =
                participants.boxed().collect(Collectors.groupingBy(i -> strata[i], TreeMap::new, Collectors.toList()));
        return members.values().stream()
                .map(own -> new RiskSets(
                        histories, own.stream().mapToInt(Integer::intValue).toArray()))
                .toList();
    }

    /** How many of the times are at or before this one. */
    int timesUpTo(double time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found + 1 : -found - 1;
    }

    private int[] distinctIndices(double[] own) {
        int[] indices = new int[own.length];
        int found = 0;
        for (int e = 0; e < own.length; e++) {
            if (e == 0 || own[e] > own[e - 1]) {
                indices[found++] = timesUpTo(own[e]) - 1;
            }
        }
        return Arrays.copyOf(indices, found);
    }

    /**
     * At each time, the sum of {@code values} over those at risk. There are {@code width} values for each participant, and as many sums for
     * each time. The sums run backward in time, so that nothing is subtracted unless somebody enters late or returns from a gap.
     */
    double[] sumOverAtRisk(double[] values, int width) {
        double[] sums = new double[times.length * width];
        for (int k = 0; k < members.length; k++) {
            for (int end = 0; end < atRisk[k].length; end++) {
                if (atRisk[k][end] > 0) {
                    add(sums, atRisk[k][end] - 1, end % 2 == 0 ? -1 : 1, values, members[k], width);
                }
            }
        }
        for (int at = sums.length - width - 1; at >= 0; at--) {
            sums[at] += sums[at + width];
        }
        return sums;
    }

    /** At each time, the same sum over those who had any event then. */
    double[] sumOverFailed(double[] values, int width) {
        double[] sums = new double[times.length * width];
        for (int k = 0; k < members.length; k++) {
            for (int time : failed[k]) {
                add(sums, time, 1, values, members[k], width);
            }
        }
        return sums;
    }

    /** Adds a multiple of one row of {@code from} to one row of {@code to}. */
    static void add(double[] to, int toRow, double multiple, double[] from, int fromRow, int width) {
        for (int c = 0; c < width; c++) {
            to[toRow * width + c] += multiple * from[fromRow * width + c];
        }
    }
}
