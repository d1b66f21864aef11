package org.countwise.fit.jobs;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.countwise.fit.store.Job;
import org.countwise.shared.event.DrawBatch;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/** Cuts draws and scenarios into batches of bounded work and size. The cut never changes a result. */
final class DrawBatches {
    private static final int CELLS_IN_A_BATCH = 1_000_000;
    private static final int MOST_DATASETS = 16;
    private static final int SCORES_IN_A_BATCH = 100_000;

    /**
     * What is imputed: the trial itself, or a bootstrap sample.
     *
     * @param draw finds each of the {@code draws} by its position, from 0
     */
    record Source(Trial trial, long seed, int draws, IntFunction<Draw> draw, DrawBatch.@Nullable Sample sample) {}

    private final Job job;
    private final Plan plan;
    private final Source source;
    private final List<Scenario> scenarios;
    private final int rulesEach;
    private final int drawsEach;
    private final int drawGroups;

    DrawBatches(Job job, Plan plan, Source source, List<Scenario> scenarios) {
        this.job = job;
        this.plan = plan;
        this.source = source;
        this.scenarios = scenarios;
        int datasets = Math.max(1, Math.min(MOST_DATASETS, CELLS_IN_A_BATCH / source.trial.count().length));
        rulesEach = Math.max(1, Math.min(scenarios.size(), datasets));
        drawsEach = Math.max(
                1, Math.min(datasets / rulesEach, SCORES_IN_A_BATCH / (source.trial.conditioningCells().length + 1)));
        drawGroups = (source.draws + drawsEach - 1) / drawsEach;
    }

    int size() {
        return drawGroups * ((scenarios.size() + rulesEach - 1) / rulesEach);
    }

    /** Batch {@code index}, from 0. */
    DrawBatch get(int index) {
        int firstRule = index / drawGroups * rulesEach;
        int firstDraw = index % drawGroups * drawsEach;
        List<Scenario> some = scenarios.subList(firstRule, Math.min(scenarios.size(), firstRule + rulesEach));
        return new DrawBatch(
                job.fitId(),
                job.revision(),
                index + 1,
                source.trial,
                plan.imputationModel(),
                plan.analysis(),
                plan.keepsCompleted(),
                source.seed,
                some.stream().map(Scenario::named).toList(),
                some.stream().map(Scenario::questions).toList(),
                IntStream.range(firstDraw, Math.min(source.draws, firstDraw + drawsEach))
                        .mapToObj(source.draw)
                        .toList(),
                source.sample);
    }
}
