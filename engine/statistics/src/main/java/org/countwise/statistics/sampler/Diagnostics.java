package org.countwise.statistics.sampler;

import java.util.Arrays;
import java.util.List;
import org.countwise.shared.fit.ParameterSummary;
import org.countwise.shared.math.Sums;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.math.Ranks;
import org.countwise.statistics.work.Workers;

/** Rank-normalised split R-hat, and bulk and tail effective sample sizes (Vehtari and others, 2021). */
public final class Diagnostics {
    private Diagnostics() {}

    public static List<ParameterSummary> summarise(List<String> names, List<List<double[]>> chains, Workers workers) {
        int length = chains.get(0).size();
        return workers.map(names.size(), k -> {
            double[] draws = new double[chains.size() * length];
            for (int at = 0; at < draws.length; at++) {
                draws[at] = chains.get(at / length).get(at % length)[k];
            }
            return summarise(names.get(k), draws, chains.size());
        });
    }

    /** Summarises one parameter. {@code draws} holds its chains one after another. */
    public static ParameterSummary summarise(String name, double[] draws, int chains) {
        double[] sorted = draws.clone();
        Arrays.sort(sorted);
        double median = Sums.quantile(sorted, 0.5);
        double sd = Math.sqrt(Sums.variance(draws));
        double[] split = split(draws, chains);
        double[] folded = new double[split.length];
        for (int at = 0; at < split.length; at++) {
            folded[at] = Math.abs(split[at] - median);
        }
        SplitChains bulk = new SplitChains(normalScores(split), 2 * chains);
        double rhat = Math.max(bulk.rhat(), new SplitChains(normalScores(folded), 2 * chains).rhat());
        double tail = Math.min(
                quantileEss(split, chains, Sums.quantile(sorted, 0.05)),
                quantileEss(split, chains, Sums.quantile(sorted, 0.95)));
        return new ParameterSummary(
                name,
                Sums.mean(draws),
                sd,
                Sums.quantile(sorted, 0.025),
                median,
                Sums.quantile(sorted, 0.975),
                rhat,
                bulk.ess(),
                tail,
                sd / Math.sqrt(new SplitChains(split, 2 * chains).ess()));
    }

    /** Each chain's two halves, without its middle draw when the length is odd. */
    private static double[] split(double[] draws, int chains) {
        int length = draws.length / chains;
        int half = length / 2;
        double[] split = new double[2 * half * chains];
        for (int chain = 0; chain < chains; chain++) {
            System.arraycopy(draws, chain * length, split, 2 * chain * half, half);
            System.arraycopy(draws, (chain + 1) * length - half, split, (2 * chain + 1) * half, half);
        }
        return split;
    }

    private static double[] normalScores(double[] values) {
        double[] scores = Ranks.of(values);
        for (int at = 0; at < scores.length; at++) {
            scores[at] = Normal.quantile((scores[at] - 0.375) / (scores.length + 0.25));
        }
        return scores;
    }

    private static double quantileEss(double[] split, int chains, double quantile) {
        double[] below = new double[split.length];
        for (int at = 0; at < split.length; at++) {
            below[at] = split[at] <= quantile ? 1 : 0;
        }
        return new SplitChains(below, 2 * chains).ess();
    }
}
