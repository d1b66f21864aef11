package org.countwise.statistics.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.plan.FitSpec;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.RetainedCounts;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.JointLaw;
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
        return run(new ModelLayout(whole.asFitted(), spec.model()), spec.seed(), posterior, workers, progress);
    }

    /** The layout must be that of the trial {@link Trial#asFitted as it is fitted}. */
    public static ModelChecks run(
            ModelLayout layout, long seed, Posterior posterior, Workers workers, Progress progress) {
        Trial trial = layout.trial();
        int[] retained = RetainedCounts.byCell(trial);
        Parameters fitted = new Parameters(layout, posterior.mean());
        double[] means = new double[retained.length];
        for (int cell : trial.cellsWhere(state -> state == CellState.RETAINED)) {
            means[cell] = fitted.assigned(cell / trial.visitCount(), cell % trial.visitCount())
                    .mean();
        }
        List<double[]> draws = posterior.thinned(retained.length > MANY_CELLS ? FEWER_REPLICATES : REPLICATES);
        MarginalChecks marginal = new MarginalChecks(trial.visits(), retained, means, draws.size());
        RankCorrelations pairs =
                new RankCorrelations(trial.visits(), retained, Math.min(FEWER_REPLICATES, draws.size()));
        AtomicLong done = new AtomicLong();
        int stride = draws.size() / pairs.replicates();
        workers.forEach(draws.size(), s -> {
            JointLaw law = new Parameters(layout, draws.get(s)).jointLaw();
            RandomStream random = RandomStream.of(seed, RandomStream.Purpose.REPLICATE, s, 0);
            int[] replicate = retained.clone();
            for (int i = 0; i < trial.size(); i++) {
                law.replicate(i, random, replicate);
            }
            marginal.add(s, replicate);
            if (s % stride == 0 && s / stride < pairs.replicates()) {
                pairs.add(s / stride, replicate);
            }
            progress.report("Checking the model", done.incrementAndGet(), draws.size());
        });
        RandomStream random = RandomStream.of(seed, RandomStream.Purpose.RESIDUAL, 0, 0);
        double[] residuals = marginal.residuals(cell -> random.uniform());
        double[] conditional = conditionalResiduals(fitted, seed, workers);
        List<ModelChecks.Check> checks =
                new ArrayList<>(Uniformity.checks(ModelChecks.Kind.UNIFORMITY, trial.visits(), residuals));
        checks.addAll(marginal.checks());
        checks.addAll(Uniformity.checks(ModelChecks.Kind.CONDITIONAL_UNIFORMITY, trial.visits(), conditional));
        checks.addAll(pairs.checks());
        return new ModelChecks(draws.size(), checks, quantiles(residuals), quantiles(conditional));
    }

    /** Each retained count's residual given the participant's earlier ones. Every other cell has NaN. */
    static double[] conditionalResiduals(Parameters fitted, long seed, Workers workers) {
        Trial trial = fitted.trial();
        JointLaw law = fitted.jointLaw();
        double[] residuals = new double[trial.count().length];
        Arrays.fill(residuals, Double.NaN);
        workers.forEach(trial.size(), i -> {
            double[] own = law.conditionalResiduals(i, RandomStream.of(seed, RandomStream.Purpose.RESIDUAL, 1, i));
            int[] visits = trial.retainedVisits(i);
            for (int k = 0; k < visits.length; k++) {
                residuals[trial.cell(i, visits[k])] = own[k];
            }
        });
        return residuals;
    }

    /** The residuals' quantiles at the plotting positions (k + 1/2) / size. */
    private static double[] quantiles(double[] residuals) {
        double[] sorted =
                Arrays.stream(residuals).filter(u -> !Double.isNaN(u)).sorted().toArray();
        double[] quantiles = new double[Math.min(PLOTTED, sorted.length)];
        Arrays.setAll(quantiles, k -> sorted[(int) ((k + 0.5) / quantiles.length * sorted.length)]);
        return quantiles;
    }
}
