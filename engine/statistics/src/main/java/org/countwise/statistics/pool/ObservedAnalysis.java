package org.countwise.statistics.pool;

import java.util.List;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.ObservedResults;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.estimand.Analyser;
import org.countwise.statistics.estimand.ZeroCheck;

/** Analyses the observed counts alone. */
public final class ObservedAnalysis {
    private ObservedAnalysis() {}

    /** For the plan's own questions. */
    public static ObservedResults of(Submission submission) {
        Plan plan = submission.plan();
        Trial trial = submission.trial();
        Workload workload = submission.workload(List.of(plan.ruleSet()));
        List<Estimand> own = workload.estimandsOf(1);
        Analysis analysis = new Analyser(
                        trial, plan.analysis(), workload.external() ? own : Estimand.besideByVisit(own))
                .observed(plan.pooling().confidence());
        return new ObservedResults(
                analysis.estimates().isEmpty()
                        ? null
                        : Pooler.of(plan, trial, workload).observed(RuleId.observed(), analysis),
                ZeroCheck.of(trial, plan.seed()).orElse(null));
    }

    /** For the estimands that a later revision brings. */
    public static PooledResult of(Plan plan, Trial trial, Workload workload, int revision) {
        return Pooler.of(plan, trial, workload)
                .observed(
                        new RuleId.Revisited(RuleId.observed(), revision),
                        new Analyser(trial, plan.analysis(), workload.estimandsOf(revision))
                                .observed(plan.pooling().confidence()));
    }
}
