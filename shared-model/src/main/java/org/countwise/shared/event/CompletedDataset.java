package org.countwise.shared.event;

import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.text.Default;
import org.countwise.shared.text.Product;
import org.countwise.shared.trial.Dataset;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/**
 * One {@link Dataset}, with everything that is needed to analyse it.
 *
 * @param multiplied true when a rate multiplier acted on a count
 * @param keepCounts true when the imputed counts are to be stored
 * @param lost why it could not be made; it then has no counts
 * @param imputedBy the version that made it
 */
public record CompletedDataset(
        String analysisId,
        int revision,
        String rule,
        int imputation,
        Trial trial,
        int[] counts,
        @Default("false") boolean multiplied,
        AnalysisSpec analysis,
        RequestedEstimands questions,
        boolean keepCounts,
        @Nullable String lost,
        String imputedBy)
        implements Event, TrialEvent {
    /** Creates the event for a dataset that was imputed from a batch of draws. */
    public static CompletedDataset of(DrawBatch batch, Scenario scenario, Dataset dataset) {
        return new CompletedDataset(
                batch.analysisId(),
                batch.revision(),
                dataset.rule().text(),
                dataset.imputation(),
                dataset.trial(),
                dataset.counts(),
                dataset.multiplied(),
                batch.analysis(),
                RequestedEstimands.of(scenario.estimands()),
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
                false,
                batch.analysis(),
                RequestedEstimands.of(scenario.estimands()),
                false,
                reason,
                Product.VERSION);
    }

    public Dataset dataset() {
        return new Dataset(RuleId.parse(rule), imputation, trial, counts, multiplied);
    }

    @Override
    public String part() {
        return rule + "/" + imputation;
    }

    @Override
    public String identity() {
        return Event.inRevision(this);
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
