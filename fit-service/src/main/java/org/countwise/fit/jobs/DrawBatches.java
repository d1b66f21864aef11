package org.countwise.fit.jobs;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.countwise.shared.event.DrawBatch;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.trial.Trial;

/** Cuts one revision's draws and rules into batches of bounded work and size. The cut never changes a result. */
final class DrawBatches {
    private static final int CELLS_IN_A_BATCH = 1_000_000;
    private static final int MOST_DATASETS = 16;
    private static final int SCORES_IN_A_BATCH = 100_000;

    private final String analysisId;
    private final int revision;
    private final Plan plan;
    private final Trial trial;
    private final List<Rule> rules;
    private final int rulesEach;
    private final int drawsEach;
    private final int drawGroups;

    DrawBatches(String analysisId, int revision, Plan plan, Trial trial, RuleSet requested) {
        this.analysisId = analysisId;
        this.revision = revision;
        this.plan = plan;
        this.trial = trial;
        rules = requested.scenarios(trial.arms()).stream().map(Scenario::named).toList();
        int datasets = Math.max(1, Math.min(MOST_DATASETS, CELLS_IN_A_BATCH / trial.count().length));
        rulesEach = Math.min(rules.size(), datasets);
        drawsEach =
                Math.max(1, Math.min(datasets / rulesEach, SCORES_IN_A_BATCH / (trial.conditioningCells().length + 1)));
        drawGroups = (plan.imputations() + drawsEach - 1) / drawsEach;
    }

    int size() {
        return drawGroups * ((rules.size() + rulesEach - 1) / rulesEach);
    }

    /** Batch {@code index}, from 0; {@code draws} finds a draw by its imputation, from 1. */
    DrawBatch get(int index, IntFunction<Draw> draws) {
        int firstRule = index / drawGroups * rulesEach;
        int firstDraw = index % drawGroups * drawsEach;
        return new DrawBatch(
                analysisId,
                revision,
                index + 1,
                trial,
                plan.imputationModel(),
                plan.analysis(),
                plan.keepsCompleted(),
                plan.seed(),
                rules.subList(firstRule, Math.min(rules.size(), firstRule + rulesEach)),
                IntStream.rangeClosed(firstDraw + 1, Math.min(plan.imputations(), firstDraw + drawsEach))
                        .mapToObj(draws)
                        .toList());
    }
}
