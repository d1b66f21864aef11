package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.trial.Subsets;

/** What a regression of counts is fitted to: the analysed participants' terms, their totals Y and their exposures E. */
record EventTotals(ModelMatrix terms, double[] counts, double[] exposures) {
    static final Estimator.Fitted TOO_LARGE = Estimator.Fitted.none("a participant's total passes two billion");

    /** Empty when a total is too large to work with. */
    static Optional<EventTotals> of(Estimand estimand, GroupCounts data) {
        GroupCounts.Totals totals = data.totals(estimand);
        int[] analysed = totals.withCounts();
        double[] counts = Subsets.of(totals.count(), analysed);
        return Arrays.stream(counts).anyMatch(total -> total > Integer.MAX_VALUE)
                ? Optional.empty()
                : Optional.of(new EventTotals(
                        data.terms(analysed, data.design), counts, Subsets.of(totals.exposure(), analysed)));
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
