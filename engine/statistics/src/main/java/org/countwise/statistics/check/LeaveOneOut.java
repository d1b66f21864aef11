package org.countwise.statistics.check;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.FitSpec;
import org.countwise.shared.trial.Trial;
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

    /** A probability is found precisely at the posterior mean. Its change from there needs few points, since they are the same ones. */
    private static final int PRECISE_POINTS = 2048;

    private static final int POINTS = 8;

    public static LeaveOneOut of(Trial whole, FitSpec spec, Posterior posterior, Workers workers, Runnable onStep) {
        Trial trial = whole.asRecorded();
        ModelLayout layout = new ModelLayout(trial, spec.model());
        Parameters centre = new Parameters(layout, posterior.mean());
        List<Parameters> draws = posterior.thinned(DRAWS).stream()
                .map(draw -> new Parameters(layout, draw))
                .toList();
        double[] pointwise = new double[trial.size()];
        AtomicInteger unreliable = new AtomicInteger();
        workers.forEach(trial.size(), i -> {
            onStep.run();
            if (trial.fittedVisits(i).length > 0) {
                RectangleProbability chance = new RectangleProbability(
                        trial, i, RandomStream.of(spec.seed(), RandomStream.Purpose.LEAVE_ONE_OUT, i, 0));
                double[] logs = draws.stream()
                        .mapToDouble(draw -> chance.log(draw, POINTS))
                        .toArray();
                ParetoSmoothing smoothed =
                        ParetoSmoothing.of(Arrays.stream(logs).map(log -> -log).toArray());
                pointwise[i] =
                        predictive(logs, smoothed) + chance.log(centre, PRECISE_POINTS) - chance.log(centre, POINTS);
                unreliable.addAndGet(smoothed.shape() > GREATEST_SHAPE ? 1 : 0);
            }
        });
        return new LeaveOneOut(pointwise, unreliable.get());
    }

    /** The log of the weighted mean probability. */
    static double predictive(double[] logs, ParetoSmoothing smoothed) {
        return ParetoSmoothing.logSum(IntStream.range(0, logs.length)
                        .mapToDouble(s -> logs[s] + smoothed.logWeights()[s])
                        .toArray())
                - ParetoSmoothing.logSum(smoothed.logWeights());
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
