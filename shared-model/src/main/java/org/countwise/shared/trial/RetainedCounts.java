package org.countwise.shared.trial;

import java.util.Arrays;

/** The counts that were recorded before each participant's trigger. */
public final class RetainedCounts {
    private RetainedCounts() {}

    /** Returns every cell's retained count, or a negative number where there is none. */
    public static int[] byCell(Trial trial) {
        int[] retained = trial.count().clone();
        for (int i = 0; i < trial.size(); i++) {
            Arrays.fill(retained, trial.cell(i, trial.trigger()[i]), trial.cell(i, trial.visitCount()), Trial.MISSING);
        }
        return retained;
    }

    /** One arm's retained counts at one visit. */
    public static double[] in(Trial trial, int arm, int visit) {
        double[] counts = new double[trial.size()];
        int found = 0;
        for (int i = 0; i < trial.size(); i++) {
            if (trial.arm()[i] == arm && trial.retained(i, visit)) {
                counts[found++] = trial.countAt(i, visit);
            }
        }
        return Arrays.copyOf(counts, found);
    }
}
