package org.countwise.input.assemble;

import java.util.Arrays;

/** One participant's counts and exposures, summed by visit with the baseline last. A count is NaN until one is added. */
record VisitTotals(double[] count, double[] exposure, Periods periods) {
    static VisitTotals empty(int visits, Periods periods) {
        double[] count = new double[visits + 1];
        Arrays.fill(count, Double.NaN);
        return new VisitTotals(count, new double[visits + 1], periods);
    }

    void add(int visit, double events, double period) {
        count[visit] = Double.isNaN(count[visit]) ? events : count[visit] + events;
        exposure[visit] += period;
    }
}
