package org.countwise.shared.event;

import java.util.List;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.trial.Trial;

/**
 * Draws to impute from under each of some rules, with all that this takes.
 *
 * @param keepCounts whether the imputed counts of named rules are to be stored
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
        List<Draw> draws)
        implements Event {
    public List<Scenario> scenarios() {
        return rules.stream().map(Scenario::of).toList();
    }

    @Override
    public String part() {
        return revision + "/" + number;
    }
}
