package org.countwise.shared.event;

import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Questions;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.text.Product;
import org.countwise.shared.trial.Dataset;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/**
 * One {@link Dataset}, readable alone.
 *
 * @param multiplied true when a rate multiplier acted on a count, and otherwise null
 * @param questions null in the {@link Format#ORIGINAL} format
 * @param keepCounts whether the imputed counts are to be stored
 * @param lost why it could not be made; it then has no counts
 * @param imputedBy the version that made it; null for 1.0.0
 */
public record CompletedDataset(
        String analysisId,
        int revision,
        String rule,
        int imputation,
        Trial trial,
        int[] counts,
        @Nullable Boolean multiplied,
        AnalysisSpec analysis,
        @Nullable Questions questions,
        boolean keepCounts,
        @Nullable String lost,
        @Nullable String imputedBy)
        implements Event, TrialEvent {
    /** One of the datasets that a batch asks for. */
    public static CompletedDataset of(DrawBatch batch, Questions questions, Dataset dataset) {
        return new CompletedDataset(
                batch.analysisId(),
                batch.revision(),
                dataset.rule().text(),
                dataset.imputation(),
                dataset.trial(),
                dataset.counts(),
                dataset.multiplied() ? true : null,
                batch.analysis(),
                batch.questions() == null ? null : questions,
                batch.keepCounts() && dataset.rule() instanceof RuleId.Named,
                null,
                Product.VERSION);
    }

    public static CompletedDataset lost(DrawBatch batch, Scenario scenario, int imputation, String reason) {
        return new CompletedDataset(
                batch.analysisId(),
                batch.revision(),
                scenario.id().text(),
                imputation,
                batch.trial(),
                new int[0],
                null,
                batch.analysis(),
                scenario.questions(),
                false,
                reason,
                Product.VERSION);
    }

    public Dataset dataset() {
        return new Dataset(RuleId.parse(rule), imputation, trial, counts, Boolean.TRUE.equals(multiplied));
    }

    @Override
    public String part() {
        return rule + "/" + imputation;
    }

    @Override
    public boolean needsSecondVersion() {
        return lost != null;
    }

    @Override
    public Event with(Trial other) {
        return new CompletedDataset(
                analysisId,
                revision,
                rule,
                imputation,
                other,
                counts,
                multiplied,
                analysis,
                questions,
                keepCounts,
                lost,
                imputedBy);
    }
}
