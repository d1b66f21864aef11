package org.countwise.shared.event;

import org.jspecify.annotations.Nullable;

/**
 * The analysis of one completed dataset.
 *
 * @param estimates null when it did not converge, or is left to the user
 * @param imputedRates by arm and visit, the sum of count / exposure over the imputed cells; null for a grid point
 * @param imputedCounts the imputed cells' counts in cell order, when they are to be stored
 */
public record AnalysisResult(
        String analysisId,
        int revision,
        String rule,
        int imputation,
        @Nullable Estimates estimates,
        double @Nullable [] imputedRates,
        int @Nullable [] imputedCounts)
        implements Event {
    @Override
    public String part() {
        return rule + "/" + imputation;
    }

    public AnalysisResult withoutCounts() {
        return new AnalysisResult(analysisId, revision, rule, imputation, estimates, imputedRates, null);
    }
}
