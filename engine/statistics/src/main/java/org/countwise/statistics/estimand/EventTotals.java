package org.countwise.statistics.estimand;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.trial.Subsets;

/** What a regression of counts is fitted to: the analysed participants' terms, their totals Y and their exposures E. */
record EventTotals(ModelMatrix terms, int[] counts, double[] exposures) {
    static final Estimator.Fitted TOO_LARGE = Estimator.Fitted.none("a participant's total passes two billion");

    /** Empty when a total is too large to work with. */
    static Optional<EventTotals> of(Estimand estimand, GroupCounts data) {
        GroupCounts.Totals totals = data.totals(estimand);
        int[] analysed = totals.withCounts();
        int[] counts = new int[analysed.length];
        for (int k = 0; k < counts.length; k++) {
            double total = totals.count()[analysed[k]];
            if (total > Integer.MAX_VALUE) {
                return Optional.empty();
            }
            counts[k] = (int) total;
        }
        return Optional.of(
                new EventTotals(data.terms(analysed, data.design), counts, Subsets.of(totals.exposure(), analysed)));
    }

    EventTotals select(int[] participants) {
        return new EventTotals(
                terms.select(participants), Subsets.of(counts, participants), Subsets.of(exposures, participants));
    }

    /** The estimates from a regression on these totals. An arm without events has none. */
    Estimator.Fitted estimates(Estimand estimand, GroupCounts data, Supplier<Optional<Regression>> regression) {
        return RegressionEstimates.of(
                data,
                terms,
                estimand,
                regression,
                arm -> IntStream.range(0, counts.length).anyMatch(k -> terms.arm()[k] == arm && counts[k] > 0)
                        ? null
                        : data.arm(arm) + " has no events");
    }
}
