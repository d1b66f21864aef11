package org.countwise.shared.result;

import java.util.List;
import org.countwise.shared.plan.RuleId;
import org.jspecify.annotations.Nullable;

/**
 * All that was estimated from one dataset. Every analysis under one rule has the same keys.
 *
 * @param estimates none when they are left to the user
 * @param imputedRates by arm and visit, the sum of count / exposure over the imputed cells; null for a grid point
 * @param failure why the dataset could not be made, which fails its rule
 */
public record Analysis(
        RuleId rule,
        int imputation,
        List<Estimate> estimates,
        double @Nullable [] imputedRates,
        @Nullable String failure) {
    public Analysis(RuleId rule, int imputation, List<Estimate> estimates, double @Nullable [] imputedRates) {
        this(rule, imputation, estimates, imputedRates, null);
    }
    /** Whether the analysis model was fitted, and gave its estimates by visit. */
    public boolean converged() {
        return estimates.stream().anyMatch(estimate -> estimate.key().byVisit())
                && estimates.stream()
                        .allMatch(
                                estimate -> estimate.exists() || !estimate.key().byVisit());
    }

    /** The analysis model's rate ratios. */
    public List<Estimate> byVisit() {
        return estimates.stream()
                .filter(estimate -> estimate.key().byVisit() && estimate.key().contrast())
                .toList();
    }

    public List<Estimate> ofEstimands() {
        return estimates.stream().filter(estimate -> !estimate.key().byVisit()).toList();
    }
}
