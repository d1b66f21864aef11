package org.countwise.statistics.dependence.copula;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.FittedCounts;
import org.countwise.shared.trial.Trial;

/** Detects counts whose posterior is a spike at a correlation of 1, which no further sampling would explore. */
final class PerfectCorrelation {
    /** With fewer pairs of counts than this, they might all be equal by chance. */
    private static final int FEWEST_PAIRS = 20;

    private PerfectCorrelation() {}

    /** Returns the cause and the remedy when the counts at some visits never differ, and the structure lets their correlation reach 1. */
    static Optional<String> find(Trial trial, Correlation correlation) {
        int repeats = 0;
        for (int i = 0; i < trial.size(); i++) {
            int[] visits = FittedCounts.visits(trial, i);
            for (int j : visits) {
                if (trial.countAt(i, j) != trial.countAt(i, visits[0])) {
                    return correlation == Correlation.UNSTRUCTURED ? copiedVisit(trial) : Optional.empty();
                }
                repeats += j != visits[0] && trial.countAt(i, j) > 0 ? 1 : 0;
            }
        }
        return repeats < FEWEST_PAIRS
                ? Optional.empty()
                : Optional.of(
                        "Nobody's count changes from one visit to the next, so the correlation between visits is 1. "
                                + "Check that data.count is not a total or a value carried forward. If the counts are right, analyse one visit.");
    }

    private static Optional<String> copiedVisit(Trial trial) {
        for (int j = 0; j < trial.visitCount(); j++) {
            for (int k = j + 1; k < trial.visitCount(); k++) {
                if (copied(trial, j, k)) {
                    return Optional.of("Everybody has the same count at the visits "
                            + Labels.quote(trial.visits().get(j)) + " and "
                            + Labels.quote(trial.visits().get(k))
                            + ", so their correlation is 1. Check that one is no copy of the other, or leave one out.");
                }
            }
        }
        return Optional.empty();
    }

    private static boolean copied(Trial trial, int j, int k) {
        int[] both = IntStream.range(0, trial.size())
                .filter(i ->
                        trial.retained(i, j) && trial.retained(i, k) && trial.countAt(i, j) + trial.countAt(i, k) > 0)
                .toArray();
        return both.length >= FEWEST_PAIRS
                && Arrays.stream(both).allMatch(i -> trial.countAt(i, j) == trial.countAt(i, k));
    }
}
