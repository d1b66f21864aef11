package org.countwise.statistics.check;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.FitSpec;
import org.countwise.shared.trial.FittedCounts;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.JointLaw;
import org.countwise.statistics.math.LogSumExp;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.model.Parameters;
import org.countwise.statistics.sampler.Posterior;
import org.countwise.statistics.work.Workers;

/**
 * Each participant's log predictive probability of their fitted counts, given everybody else's, by Pareto smoothed importance sampling (Vehtari, Gelman and Gabry, 2017).
 *
 * @param pointwise 0 for a participant with no such count
 * @param unreliable how many participants have so much influence that their term may be too high
 */
public record LeaveOneOut(double[] pointwise, int unreliable) {
    private static final int DRAWS = 1000;
    private static final double GREATEST_SHAPE = 0.7;

    /**
     * A probability that needs numerical integration is computed precisely at the posterior mean. Its change from there to each draw needs few
     * points, because the same points are used at both.
     */
    private static final int PRECISE_POINTS = 2048;

    private static final int POINTS = 8;

    public static LeaveOneOut of(Trial whole, FitSpec spec, Posterior posterior, Workers workers, Runnable onStep) {
        return of(new ModelLayout(whole.asFitted(), spec.model()), spec.seed(), posterior, workers, onStep);
    }

    /** The layout must be that of the trial {@link Trial#asFitted as it is fitted}. */
    public static LeaveOneOut of(ModelLayout layout, long seed, Posterior posterior, Workers workers, Runnable onStep) {
        Trial trial = layout.trial();
        JointLaw centre = new Parameters(layout, posterior.mean()).jointLaw();
        List<JointLaw> draws = posterior.thinned(DRAWS).stream()
                .map(draw -> new Parameters(layout, draw).jointLaw())
                .toList();
        double[] pointwise = new double[trial.size()];
        AtomicInteger unreliable = new AtomicInteger();
        workers.forEach(trial.size(), i -> {
            onStep.run();
            if (FittedCounts.visits(trial, i).length > 0) {
                Supplier<RandomStream> samePoints =
                        () -> RandomStream.of(seed, RandomStream.Purpose.LEAVE_ONE_OUT, i, 0);
                double[] logs = draws.stream()
                        .mapToDouble(draw -> draw.logProbability(i, POINTS, samePoints.get()))
                        .toArray();
                ParetoSmoothing smoothed =
                        ParetoSmoothing.of(Arrays.stream(logs).map(log -> -log).toArray());
                pointwise[i] = predictive(logs, smoothed)
                        + centre.logProbability(i, PRECISE_POINTS, samePoints.get())
                        - centre.logProbability(i, POINTS, samePoints.get());
                unreliable.addAndGet(smoothed.shape() > GREATEST_SHAPE ? 1 : 0);
            }
        });
        return new LeaveOneOut(pointwise, unreliable.get());
    }

    /** The log of the weighted mean probability. */
    static double predictive(double[] logs, ParetoSmoothing smoothed) {
        return LogSumExp.of(IntStream.range(0, logs.length)
                        .mapToDouble(s -> logs[s] + smoothed.logWeights()[s])
                        .toArray())
                - LogSumExp.of(smoothed.logWeights());
    }

    public double elpd() {
        return Sums.mean(pointwise) * pointwise.length;
    }

    /** The standard error of this model's elpd less another's, over the participants who have counts. */
    public double differenceError(LeaveOneOut other) {
        double[] differences = IntStream.range(0, pointwise.length)
                .filter(i -> pointwise[i] != 0)
                .mapToDouble(i -> pointwise[i] - other.pointwise[i])
                .toArray();
        return Math.sqrt(differences.length * Sums.variance(differences));
    }
}
