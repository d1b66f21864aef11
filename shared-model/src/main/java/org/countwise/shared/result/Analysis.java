package org.countwise.shared.result;

import java.util.List;
import org.countwise.shared.plan.RuleId;
import org.jspecify.annotations.Nullable;

/**
 * All that was estimated from one dataset. Every analysis under one rule has the same keys.
 *
 * @param estimates none when they are left to the user
 * @param imputedRates by arm and visit, the sum of count / exposure over the imputed cells; null for a grid point
 */
public record Analysis(RuleId rule, int imputation, List<Estimate> estimates, double @Nullable [] imputedRates) {
    /** Whether every estimate exists. */
    public boolean converged() {
        return !estimates.isEmpty() && estimates.stream().allMatch(Estimate::exists);
    }

    public List<Estimate> contrasts() {
        return estimates.stream().filter(estimate -> estimate.key().contrast()).toList();
    }
}
