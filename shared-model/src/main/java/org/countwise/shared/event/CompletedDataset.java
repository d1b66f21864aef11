package org.countwise.shared.event;

import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.trial.Dataset;
import org.countwise.shared.trial.Trial;

/**
 * One {@link Dataset}, readable alone.
 *
 * @param keepCounts whether the imputed counts are to be stored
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
    /** One of the datasets that a batch asks for. */
    public static CompletedDataset of(DrawBatch batch, Dataset dataset) {
        return new CompletedDataset(
                batch.analysisId(),
                batch.revision(),
                dataset.rule().text(),
                dataset.imputation(),
                dataset.trial(),
                dataset.counts(),
                batch.analysis(),
                batch.keepCounts() && dataset.rule() instanceof RuleId.Named);
    }

    public Dataset dataset() {
        return new Dataset(RuleId.parse(rule), imputation, trial, counts);
    }

    @Override
    public String part() {
        return rule + "/" + imputation;
    }
}
