package org.countwise.shared.event;

import java.util.List;
import java.util.stream.IntStream;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/**
 * A batch of posterior draws, with the trial and the rules that are needed to impute from them.
 *
 * @param keepCounts true when the imputed counts of named rules are to be stored
 * @param questions the estimands asked under each rule
 * @param sample the bootstrap sample; null when the trial is the real one
 */
public record DrawBatch(
        String analysisId,
        int revision,
        int number,
        Trial trial,
        ImputationModel imputationModel,
        AnalysisSpec analysis,
        boolean keepCounts,
        long seed,
        List<Rule> rules,
        List<RequestedEstimands> questions,
        List<Draw> draws,
        @Nullable Sample sample)
        implements Event, TrialEvent {
    /**
     * Identifies the bootstrap sample that a batch's trial holds.
     *
     * @param number from 1
     * @param lost why it could not be fitted; its draws then hold only their imputation numbers
     */
    public record Sample(int number, @Nullable String lost) {}

    public List<Scenario> scenarios() {
        return IntStream.range(0, rules.size())
                .mapToObj(k -> Scenario.of(rules.get(k), questions.get(k).asked()))
                .toList();
    }

    @Override
    public String part() {
        return revision + "/" + (sample == null ? "" : "sample-" + sample.number + "/") + number;
    }

    @Override
    public Event with(Trial other) {
        return new DrawBatch(
                analysisId,
                revision,
                number,
                other,
                imputationModel,
                analysis,
                keepCounts,
                seed,
                rules,
                questions,
                draws,
                sample);
    }
}
