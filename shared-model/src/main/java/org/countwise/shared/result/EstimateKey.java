package org.countwise.shared.result;

import org.countwise.shared.plan.Estimand;
import org.countwise.shared.text.Default;
import org.jspecify.annotations.Nullable;

/**
 * Identifies an estimate. Pooling, tipping points, tables and figures look estimates up by key, and need not know the model behind them.
 *
 * @param estimand the estimand's name
 * @param subgroup such as {@code sex=M}; empty for all participants
 * @param versus the comparator; null for the arm's own value
 * @param visit empty unless the estimand has an estimate for each visit
 */
public record EstimateKey(
        String estimand,
        String subgroup,
        String arm,
        @Nullable String versus,
        @Default("") String visit) {

    /** True when it compares two arms, and false when it is one arm's own value. */
    public boolean contrast() {
        return versus != null;
    }

    public boolean isOf(Estimand wanted) {
        return estimand.equals(wanted.name());
    }
}
