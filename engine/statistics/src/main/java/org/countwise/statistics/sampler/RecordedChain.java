package org.countwise.statistics.sampler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.countwise.shared.fit.Draw;

/**
 * A chain with its kept draws, and the latent scores of the equally spaced iterations that can be selected. When the
 * chain's length doubles, the selected iterations of its first half are every second one of those selected before.
 */
final class RecordedChain {
    private final Chain chain;
    private final RetainedCells cells;
    private final int selected;
    private final List<double[]> draws = new ArrayList<>();
    private final Map<Integer, float[]> scores = new HashMap<>();

    RecordedChain(Chain chain, RetainedCells cells, int selected) {
        this.chain = chain;
        this.cells = cells;
        this.selected = selected;
    }

    Chain chain() {
        return chain;
    }

    List<double[]> draws() {
        return draws;
    }

    /** The iteration, from 1, of selected draw k, from 0. */
    private int iteration(int k, int length) {
        return (int) ((k + 1L) * length / selected);
    }

    /** Runs on to {@code length} kept draws, which must be twice what it has unless it has none. */
    void extendTo(int length, Runnable onIteration) {
        Set<Integer> wanted = new HashSet<>();
        for (int k = 0; k < selected; k++) {
            wanted.add(iteration(k, length));
        }
        scores.keySet().retainAll(wanted);
        while (draws.size() < length) {
            chain.advance();
            draws.add(cells.natural(chain.position()));
            if (wanted.contains(draws.size())) {
                scores.put(draws.size(), chain.conditioningScores());
            }
            onIteration.run();
        }
    }

    Draw select(int k, int imputation) {
        int iteration = iteration(k, draws.size());
        return new Draw(imputation, draws.get(iteration - 1), requireNonNull(scores.get(iteration)));
    }
}
