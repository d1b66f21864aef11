package org.countwise.output.results;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.estimand.Analyser;

/** Counts the participants behind an arm's value. An estimand's counts are worked out from the trial when they are first asked for. */
public final class ArmSizes {
    private record Question(Estimand estimand, boolean completed) {}

    private final Trial trial;
    private final AnalysisSpec analysis;
    private final Map<Question, Map<EstimateKey, Integer>> known = new ConcurrentHashMap<>();

    public ArmSizes(Trial trial, AnalysisSpec analysis) {
        this.trial = trial;
        this.analysis = analysis;
    }

    AnalysisSpec analysis() {
        return analysis;
    }

    /** The observed analysis has only those with a recorded count, so it may have fewer participants than a rule's. */
    int of(Estimand estimand, RuleId rule, EstimateKey arm) {
        return known.computeIfAbsent(
                        new Question(estimand, !rule.equals(RuleId.observed())),
                        question -> new Analyser(trial, analysis, List.of(estimand)).participants(question.completed))
                .getOrDefault(arm, 0);
    }
}
