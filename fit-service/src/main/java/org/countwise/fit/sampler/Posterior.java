package org.countwise.fit.sampler;

import java.util.ArrayList;
import java.util.List;
import org.countwise.shared.event.Draw;
import org.countwise.shared.event.FitSummary;

/**
 * A converged sample.
 *
 * @param chains each chain's kept draws, on the natural scale
 * @param selected the equally spaced joint draws to impute from
 */
public record Posterior(
        List<List<double[]>> chains,
        List<Draw> selected,
        List<FitSummary.Parameter> summary,
        FitSummary.Sampling sampling,
        List<String> warnings) {

    /** Up to {@code wanted} equally spaced draws from all chains together. */
    public List<double[]> thinned(int wanted) {
        int length = sampling.draws();
        long total = (long) length * chains.size();
        int size = (int) Math.min(wanted, total);
        List<double[]> draws = new ArrayList<>();
        for (int k = 0; k < size; k++) {
            long at = k * total / size;
            draws.add(chains.get((int) (at / length)).get((int) (at % length)));
        }
        return draws;
    }

    public double[] mean() {
        return summary.stream().mapToDouble(FitSummary.Parameter::mean).toArray();
    }
}
