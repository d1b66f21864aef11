package org.countwise.shared.event;

import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.trial.Trial;

/**
 * One completed dataset, readable alone.
 *
 * @param counts every cell's count; those that the trial lacks are the imputed ones
 */
public record CompletedDataset(
        String analysisId,
        int revision,
        String rule,
        int imputation,
        Trial trial,
        int[] counts,
        AnalysisSpec analysis,
        boolean keepCounts)
        implements Event {
    @Override
    public String part() {
        return rule + "/" + imputation;
    }
}
