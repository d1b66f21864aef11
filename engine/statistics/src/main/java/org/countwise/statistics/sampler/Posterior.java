package org.countwise.statistics.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.fit.ParameterSummary;
import org.countwise.shared.fit.SamplerRun;
import org.countwise.shared.fit.TraceSlice;

/**
 * A converged sample.
 *
 * @param chains each chain's kept draws, on the natural scale
 * @param selected the equally spaced joint draws to impute from
 */
public record Posterior(
        List<List<double[]>> chains,
        List<Draw> selected,
        List<ParameterSummary> summary,
        SamplerRun sampling,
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
        return summary.stream().mapToDouble(ParameterSummary::mean).toArray();
    }

    /** One slice for each chain. */
    public List<TraceSlice> trace() {
        return IntStream.range(0, chains.size())
                .mapToObj(k -> new TraceSlice(k + 1, 1, chains.get(k)))
                .toList();
    }
}
