package org.countwise.shared.event;

import static java.util.Objects.requireNonNullElse;

import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Questions;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.trial.Dataset;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/**
 * One {@link Dataset}, readable alone.
 *
 * @param questions null in a dataset from release 1.0.0
 * @param keepCounts whether the imputed counts are to be stored
 * @param lost why a bootstrap dataset could not be made; it then has no counts
 */
public record CompletedDataset(
        String analysisId,
        int revision,
        String rule,
        int imputation,
        Trial trial,
        int[] counts,
        AnalysisSpec analysis,
        @Nullable Questions questions,
        boolean keepCounts,
        @Nullable String lost)
        implements Event {
    /** One of the datasets that a batch asks for. */
    public static CompletedDataset of(DrawBatch batch, Questions questions, Dataset dataset) {
        return new CompletedDataset(
                batch.analysisId(),
                batch.revision(),
                dataset.rule().text(),
                dataset.imputation(),
                dataset.trial(),
                dataset.counts(),
                batch.analysis(),
                questions,
                batch.keepCounts() && dataset.rule() instanceof RuleId.Named,
                null);
    }

    public static CompletedDataset lost(DrawBatch batch, Scenario scenario, int imputation, String reason) {
        return new CompletedDataset(
                batch.analysisId(),
                batch.revision(),
                scenario.id().text(),
                imputation,
                batch.trial(),
                new int[0],
                batch.analysis(),
                scenario.questions(),
                false,
                reason);
    }

    public Questions asked() {
        return requireNonNullElse(questions, Questions.BY_VISIT);
    }

    public Dataset dataset() {
        return new Dataset(RuleId.parse(rule), imputation, trial, counts);
    }

    @Override
    public String part() {
        return rule + "/" + imputation;
    }
}
