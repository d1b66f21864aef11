package org.countwise.statistics.survival;

import java.util.Arrays;
import java.util.List;

/** The Nelson–Aalen estimate of the mean number of events by each time: the sum, up to it, of the events over the number at risk. */
public final class MeanCumulativeCount {
    private MeanCumulativeCount() {}

    /** Its value among {@code members} at each of these times. */
    public static double[] at(double[] times, List<History> histories, int[] members) {
        RiskSets sets = new RiskSets(histories, members);
        double[] ones = new double[histories.size()];
        Arrays.fill(ones, 1);
        double[] atRisk = sets.sumOverAtRisk(ones, 1);
        double[] cumulative = new double[atRisk.length + 1];
        for (int t = 0; t < atRisk.length; t++) {
            cumulative[t + 1] = cumulative[t] + sets.events[t] / atRisk[t];
        }
        return Arrays.stream(times)
                .map(time -> cumulative[sets.timesUpTo(time)])
                .toArray();
    }
}
