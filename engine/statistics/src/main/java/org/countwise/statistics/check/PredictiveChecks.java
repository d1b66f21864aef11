package org.countwise.statistics.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.plan.FitSpec;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.model.Parameters;
import org.countwise.statistics.sampler.Posterior;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;

/** Replicates the retained counts from equally spaced posterior draws (the paper's Appendix Algorithm B) and compares. */
public final class PredictiveChecks {
    private static final int REPLICATES = 1000;
    private static final int FEWER_REPLICATES = 250;
    private static final int MANY_CELLS = 20_000;
    private static final int PLOTTED = 200;

    private PredictiveChecks() {}

    public static ModelChecks run(Trial whole, FitSpec spec, Posterior posterior, Workers workers, Progress progress) {
        Trial trial = whole.asRecorded();
        ModelLayout layout = new ModelLayout(trial, spec.model());
        long seed = spec.seed();
        int[] retained = trial.retainedCounts();
        Parameters fitted = new Parameters(layout, posterior.mean());
        double[] means = new double[retained.length];
        Arrays.setAll(
                means,
                cell -> fitted.assigned(cell / trial.visitCount(), cell % trial.visitCount())
                        .mean());
        List<double[]> draws = posterior.thinned(retained.length > MANY_CELLS ? FEWER_REPLICATES : REPLICATES);
        MarginalChecks marginal = new MarginalChecks(trial.visits(), retained, means, draws.size());
        RankCorrelations dependence =
                new RankCorrelations(trial.visits(), retained, Math.min(FEWER_REPLICATES, draws.size()));
        AtomicLong done = new AtomicLong();
        int stride = draws.size() / dependence.replicates();
        workers.forEach(draws.size(), s -> {
            int[] replicate = replicate(
                    trial,
                    retained,
                    new Parameters(layout, draws.get(s)),
                    RandomStream.of(seed, RandomStream.Purpose.REPLICATE, s, 0));
            marginal.add(s, replicate);
            if (s % stride == 0 && s / stride < dependence.replicates()) {
                dependence.add(s / stride, replicate);
            }
            progress.report("Checking the model", done.incrementAndGet(), draws.size());
        });
        RandomStream random = RandomStream.of(seed, RandomStream.Purpose.RESIDUAL, 0, 0);
        double[] residuals = marginal.residuals(cell -> random.uniform());
        double[] conditional = ConditionalResiduals.of(trial, fitted, seed, workers);
        List<ModelChecks.Check> checks =
                new ArrayList<>(Uniformity.checks(ModelChecks.Kind.UNIFORMITY, trial.visits(), residuals));
        checks.addAll(marginal.checks());
        checks.addAll(Uniformity.checks(ModelChecks.Kind.CONDITIONAL_UNIFORMITY, trial.visits(), conditional));
        checks.addAll(dependence.checks());
        return new ModelChecks(draws.size(), checks, quantiles(residuals), quantiles(conditional));
    }

    /** New counts for the retained cells, unconditional on the recorded ones. */
    private static int[] replicate(Trial trial, int[] retained, Parameters draw, RandomStream random) {
        Cholesky factor = draw.factor(trial.visitsWhere(j -> true));
        int[] counts = retained.clone();
        double[] noise = new double[trial.visitCount()];
        for (int i = 0; i < trial.size(); i++) {
            replicate(trial, i, draw, factor, noise, random, counts);
        }
        return counts;
    }

    private static void replicate(
            Trial trial, int i, Parameters draw, Cholesky factor, double[] noise, RandomStream random, int[] counts) {
        for (int j = 0; j < trial.trigger()[i]; j++) {
            noise[j] = random.normal();
            if (trial.hasCount(i, j)) {
                counts[trial.cell(i, j)] = draw.assigned(i, j).countAt(factor.times(j, noise));
            }
        }
    }

    /** The residuals at plotting positions (k + 1/2) / size. */
    private static double[] quantiles(double[] residuals) {
        double[] sorted =
                Arrays.stream(residuals).filter(u -> !Double.isNaN(u)).sorted().toArray();
        double[] quantiles = new double[Math.min(PLOTTED, sorted.length)];
        Arrays.setAll(quantiles, k -> sorted[(int) ((k + 0.5) / quantiles.length * sorted.length)]);
        return quantiles;
    }
}
