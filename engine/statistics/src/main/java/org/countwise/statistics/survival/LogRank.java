package org.countwise.statistics.survival;

import java.util.List;
import java.util.stream.IntStream;

/** The stratified log-rank test of two arms, with the hypergeometric variance, as {@code survival::survdiff} computes it. */
public final class LogRank {
    private LogRank() {}

    /**
     * The first arm's observed less its expected events, over the standard deviation; NaN when that is 0. Nobody may have more than one
     * event, and other arms have no part.
     */
    public static double score(List<History> histories, int[] strata, int[] arms, int arm, int versus) {
        // Each participant adds 1 to their risk sets' size, and 1 or 0 to the first arm's.
        double[] values = new double[2 * arms.length];
        for (int i = 0; i < arms.length; i++) {
            values[2 * i] = 1;
            values[2 * i + 1] = arms[i] == arm ? 1 : 0;
        }
        double excess = 0;
        double variance = 0;
        IntStream compared = IntStream.range(0, arms.length).filter(i -> arms[i] == arm || arms[i] == versus);
        for (RiskSets sets : RiskSets.byStratum(histories, strata, compared)) {
            double[] atRisk = sets.sumOverAtRisk(values, 2);
            double[] failed = sets.sumOverFailed(values, 2);
            for (int t = 0; t < sets.times.length; t++) {
                double size = atRisk[2 * t];
                double share = atRisk[2 * t + 1] / size;
                int events = sets.events[t];
                excess += failed[2 * t + 1] - events * share;
                variance += size > 1 ? events * share * (1 - share) * (size - events) / (size - 1) : 0;
            }
        }
        return variance > 0 ? excess / Math.sqrt(variance) : Double.NaN;
    }
}
