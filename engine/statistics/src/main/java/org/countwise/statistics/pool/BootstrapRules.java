package org.countwise.statistics.pool;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;

/**
 * Pools B bootstrap samples that were each imputed D times (von Hippel and Bartlett, 2021). With MSB and MSW the mean squares
 * between and within samples, the estimate is the grand mean and its variance V = (1 + 1/B)(MSB − MSW)/D + MSW/(BD), on
 * max(3, V² / [((B + 1)/(BD))² MSB²/(B − 1) + MSW²/(B D² (D − 1))]) degrees of freedom.
 */
public record BootstrapRules(double confidence, int imputations) {
    private static final double FEWEST_DF = 3;

    /** One key's estimates, sample by sample. A sample that lacks any is left out whole. */
    public PooledEstimate pool(List<Estimate> analyses, Hypothesis hypothesis) {
        EstimateKey key = analyses.get(0).key();
        int total = analyses.size() / imputations;
        List<double[]> kept = new ArrayList<>();
        List<Estimate> lost = new ArrayList<>();
        for (int first = 0; first < analyses.size(); first += imputations) {
            List<Estimate> sample = analyses.subList(first, first + imputations);
            sample.stream()
                    .filter(estimate -> !estimate.exists())
                    .findFirst()
                    .ifPresentOrElse(
                            lost::add,
                            () -> kept.add(sample.stream()
                                    .mapToDouble(Estimate::estimate)
                                    .toArray()));
        }
        double[] means = kept.stream().mapToDouble(Sums::mean).toArray();
        double estimate = Sums.mean(means);
        PooledEstimate.Loss loss = FailedAnalyses.of(lost, total);
        int datasets = kept.size() * imputations;
        if (FailedAnalyses.tooMany(lost.size(), total)) {
            return PooledEstimate.withoutVariance(key, hypothesis, estimate, datasets, requireNonNull(loss));
        }
        double b = kept.size();
        double d = imputations;
        double between = d * Sums.variance(means);
        double withinSamples =
                Sums.mean(kept.stream().mapToDouble(Sums::variance).toArray());
        if (!(between > withinSamples)) {
            return PooledEstimate.withoutVariance(
                    key,
                    hypothesis,
                    estimate,
                    datasets,
                    new PooledEstimate.Loss(
                            0,
                            total,
                            "the samples differ no more than their imputations do, which more pooling.bootstrap.imputations may mend"));
        }
        double variance = (1 + 1 / b) * (between - withinSamples) / d + withinSamples / (b * d);
        double df = Math.max(
                FEWEST_DF,
                variance
                        * variance
                        / (Math.pow((b + 1) / (b * d) * between, 2) / (b - 1)
                                + withinSamples * withinSamples / (b * d * d * (d - 1))));
        double mcse = Math.sqrt(between / (b * d));
        return StudentT.infer(
                        key,
                        hypothesis,
                        estimate,
                        Math.sqrt(variance),
                        df,
                        confidence,
                        t -> new PooledEstimate.Spread(
                                datasets,
                                withinSamples,
                                between,
                                Double.NaN,
                                mcse,
                                Math.hypot(mcse, t * Math.sqrt(variance / (2 * df)))))
                .with(loss);
    }
}
