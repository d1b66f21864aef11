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
 * Draws to impute from under each of some rules, with all that this takes.
 *
 * @param keepCounts whether the imputed counts of named rules are to be stored
 * @param questions one for each rule
 * @param sample null when the trial is the real one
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
        List<Questions> questions,
        List<Draw> draws,
        @Nullable Sample sample)
        implements Event, TrialEvent {
    /**
     * The bootstrap sample that the trial is.
     *
     * @param number from 1
     * @param lost why it could not be fitted; its draws then have their numbers and nothing else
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
