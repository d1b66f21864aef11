package org.countwise.fit.store;

import java.util.List;
import java.util.stream.IntStream;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.Dependence;

/**
 * Divides a revision's scenarios and draws into batches of bounded work and size, and groups the batches into chunks. The division never
 * changes a result.
 *
 * @param rulesEach the number of rules in a batch
 * @param drawsEach the number of draws in a batch
 * @param batchesEach the number of batches in one chunk of a bulk job
 */
public record Batching(int scenarios, int draws, int rulesEach, int drawsEach, int batchesEach) {
    public static final int MOST_DATASETS = 16;

    private static final int CELLS_IN_A_BATCH = 1_000_000;
    private static final int LATENT_VALUES_IN_A_BATCH = 100_000;

    public static Batching of(Trial trial, ImputationModel model, int scenarios, int draws) {
        int datasets = Math.max(1, Math.min(MOST_DATASETS, CELLS_IN_A_BATCH / trial.count().length));
        int rules = Math.max(1, Math.min(scenarios, datasets));
        int latent = Dependence.of(model).latentSize(trial);
        int each = Math.max(1, Math.min(datasets / rules, LATENT_VALUES_IN_A_BATCH / (latent + 1)));
        return new Batching(
                scenarios, draws, rules, each, Math.max(1, WorkSize.datasetsInATurn(trial) / (rules * each)));
    }

    private int drawGroups() {
        return (draws + drawsEach - 1) / drawsEach;
    }

    public int batches() {
        return drawGroups() * ((scenarios + rulesEach - 1) / rulesEach);
    }

    int chunks() {
        return Math.max(1, (batches() + batchesEach - 1) / batchesEach);
    }

    /** The batches of one chunk, numbered from 0. */
    public IntStream batchesOf(int chunk) {
        return IntStream.range(chunk * batchesEach, Math.min(batches(), (chunk + 1) * batchesEach));
    }

    public <T> List<T> rulesOf(int batch, List<T> all) {
        int first = batch / drawGroups() * rulesEach;
        return all.subList(first, Math.min(scenarios, first + rulesEach));
    }

    /** Returns the positions, from 0, of one batch's draws. */
    public IntStream drawsOf(int batch) {
        int first = batch % drawGroups() * drawsEach;
        return IntStream.range(first, Math.min(draws, first + drawsEach));
    }
}
