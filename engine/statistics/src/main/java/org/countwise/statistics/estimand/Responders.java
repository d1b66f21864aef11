package org.countwise.statistics.estimand;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.trial.Deaths;
import org.countwise.shared.trial.Subsets;
import org.jspecify.annotations.Nullable;

/**
 * Who is analysed for a responder summary, and which of them respond: those with R ≤ (1 − reduction / 100) R0. Under a composite strategy, a trigger by the last of the
 * visits decides a participant, whether or not they have counts. A period that was cut short is no such trigger. Unless the estimand says otherwise, a death by then decides them too.
 */
record Responders(int[] analysed, boolean[] responds) {
    /** A fall of exactly the reduction counts, whatever rounding has done to the two rates. */
    private static final double ROUNDING = 1 + 1e-12;

    static Responders of(Estimand estimand, GroupCounts data) {
        GroupCounts.Totals totals = data.totals(estimand);
        int[] visits = data.visitsOf(estimand);
        int last = visits[visits.length - 1];
        Deaths deaths = estimand.deathStrategy() == Estimand.DeathStrategy.FAILURE
                ? data.trial.timeline().deaths()
                : null;
        IntPredicate failed = i -> (deaths != null && deaths.diedBy(i, last))
                || (estimand.triggered() != null
                        && data.trial.trigger()[i] + (data.trial.wasCutShort(i) ? 1 : 0) <= last);
        int[] analysed = Subsets.where(data.trial.size(), failed.or(i -> totals.exposure()[i] > 0));
        double share = 1 - requireNonNull(estimand.reduction()) / 100;
        boolean[] responds = new boolean[analysed.length];
        for (int k = 0; k < responds.length; k++) {
            int i = analysed[k];
            responds[k] = !failed.test(i)
                    && totals.count()[i]
                            <= (share == 0 ? 0 : share * data.baselineRate(i) * ROUNDING * totals.exposure()[i]);
        }
        return new Responders(analysed, responds);
    }

    /** Why an arm has no odds of responding; null when it has. */
    @Nullable
    String whyNoOdds(GroupCounts data, int arm) {
        int[] own = Subsets.where(analysed.length, k -> data.trial.arm()[analysed[k]] == arm);
        long yes = Arrays.stream(own).filter(k -> responds[k]).count();
        return yes == 0
                ? "nobody in " + data.arm(arm) + " responds"
                : yes == own.length ? "everybody in " + data.arm(arm) + " responds" : null;
    }
}
