package org.countwise.statistics.sampler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.countwise.shared.fit.Draw;
import org.countwise.statistics.model.ModelLayout;

/**
 * A chain with its kept draws. It also keeps the latent state of the equally spaced iterations that will be imputed from. When the chain
 * doubles in length, every second one of those is still wanted, so none has to be recomputed.
 */
final class RecordedChain {
    private final Chain chain;
    private final ModelLayout layout;
    private final int selected;
    private final List<double[]> draws = new ArrayList<>();
    private final Map<Integer, float[]> latentStates = new HashMap<>();

    RecordedChain(Chain chain, ModelLayout layout, int selected) {
        this.chain = chain;
        this.layout = layout;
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
        latentStates.keySet().retainAll(wanted);
        while (draws.size() < length) {
            chain.advance();
            draws.add(layout.natural(chain.position()));
            if (wanted.contains(draws.size())) {
                latentStates.put(draws.size(), chain.latentState());
            }
            onIteration.run();
        }
    }

    Draw select(int k, int imputation) {
        int iteration = iteration(k, draws.size());
        return new Draw(imputation, draws.get(iteration - 1), requireNonNull(latentStates.get(iteration)));
    }
}
