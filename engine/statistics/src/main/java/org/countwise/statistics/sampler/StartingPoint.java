package org.countwise.statistics.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.statistics.dependence.LogPosterior;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.FittedCells;
import org.countwise.statistics.model.LinearPredictor;
import org.countwise.statistics.model.ModelLayout;

/**
 * A point near the posterior mode and the curvature there. It shapes the proposals and spreads the chains; the
 * posterior does not depend on it.
 *
 * @param curvature minus the Hessian of the log density, flat and row-major
 * @param found false when the search failed and the centre holds the crude rates
 */
public record StartingPoint(double[] centre, double[] curvature, boolean found) {
    private static final int ROUNDS = 3;
    private static final int MOST_STEPS = 60;
    private static final double LONGEST_STEP = 2;
    private static final double SHORT_STEP = 0.2;
    private static final int MOST_CORRECTIONS = 15;
    private static final double DIFFERENCE = 1e-5;
    /** Chains start this many posterior standard deviations out. */
    private static final double DISPERSAL = 2;

    /** The curvature at the mode weighs as much as this many draws for each parameter. */
    private static final int PRIOR_DRAWS = 3;

    /** Starts from each arm's crude log rate at each visit, with every other coordinate at 0. */
    static StartingPoint plain(FittedCells cells) {
        ModelLayout layout = cells.layout;
        LinearPredictor predictor = layout.predictor();
        int arms = layout.trial().arms().size();
        double[] events = new double[arms * cells.visits];
        double[] exposure = new double[events.length];
        for (int i = 0; i < cells.participants; i++) {
            for (int c = cells.start[i]; c < cells.start[i + 1]; c++) {
                events[cells.arm[i] * cells.visits + cells.visit[c]] += cells.count[c];
                exposure[cells.arm[i] * cells.visits + cells.visit[c]] += cells.exposure[c];
            }
        }
        int size = layout.size();
        double[] centre = new double[size];
        for (int at = 0; at < events.length; at++) {
            double logRate = exposure[at] > 0 ? layout.margin().baselineTerm(events[at], exposure[at]) : 0;
            int j = at % cells.visits;
            centre[at == j ? predictor.eta(j) : predictor.tau(at / cells.visits, j)] =
                    logRate - centre[predictor.eta(j)];
        }
        double[] curvature = new double[size * size];
        for (int k = 0; k < size; k++) {
            curvature[k * size + k] = cells.participants;
        }
        return new StartingPoint(centre, curvature, false);
    }

    /** Searches by Newton's method in rounds. Between the rounds, any latent variables move toward their law given the parameters. */
    static StartingPoint search(FittedCells cells, LogPosterior posterior, RandomStream random, Runnable onStep) {
        StartingPoint plain = plain(cells);
        double[] x = plain.centre.clone();
        if (posterior.moveTo(x) == Double.NEGATIVE_INFINITY) {
            return plain;
        }
        Cholesky factor = new Cholesky(x.length);
        double[] working = new double[x.length * x.length];
        for (int round = 0; round < ROUNDS; round++) {
            if (!climb(posterior, x, working, onStep)) {
                return plain;
            }
            for (int sweep = 0; sweep < 4; sweep++) {
                posterior.updateLatent(random);
            }
        }
        double[] curvature = curvature(posterior, x);
        return Double.isNaN(factor.factorDamped(curvature, x.length)) ? plain : new StartingPoint(x, curvature, true);
    }

    /**
     * Leaves {@code x} and the posterior at the mode. Measuring the curvature takes a pass for each parameter, so the {@code working} one is only
     * corrected after each step, for as long as it makes good steps.
     */
    private static boolean climb(LogPosterior posterior, double[] x, double[] working, Runnable onStep) {
        Cholesky factor = new Cholesky(x.length);
        double[] gradient = new double[x.length];
        double[] trial = new double[x.length];
        boolean stale = !factor.factor(working, x.length);
        posterior.gradient(gradient);
        for (int step = 0; step < MOST_STEPS; step++) {
            onStep.run();
            double value = posterior.logDensity();
            if (stale) {
                System.arraycopy(curvature(posterior, x), 0, working, 0, working.length);
            }
            double ridge = factor.factorDamped(working, x.length);
            if (Double.isNaN(ridge)) {
                return false;
            }
            double[] direction = gradient.clone();
            factor.solve(direction);
            double gain = Sums.dot(gradient, direction);
            double longest = 0;
            for (double change : direction) {
                longest = Math.max(longest, Math.abs(change));
            }
            double length = Math.min(1, LONGEST_STEP / longest);
            for (; gain > 0.01 && length > 1e-9; length /= 2) {
                for (int k = 0; k < x.length; k++) {
                    trial[k] = x[k] + length * direction[k];
                }
                if (posterior.moveTo(trial) > value) {
                    break;
                }
            }
            if (!(gain > 0.01 && length > 1e-9)) {
                return posterior.moveTo(x) > Double.NEGATIVE_INFINITY && Double.isFinite(gain);
            }
            double[] before = gradient.clone();
            posterior.gradient(gradient);
            stale = ridge > 0
                    || length < SHORT_STEP
                    || step % MOST_CORRECTIONS == MOST_CORRECTIONS - 1
                    || !correct(working, difference(trial, x), difference(before, gradient));
            System.arraycopy(trial, 0, x, 0, x.length);
        }
        return true;
    }

    private static double[] difference(double[] from, double[] less) {
        return IntStream.range(0, from.length)
                .mapToDouble(k -> from[k] - less[k])
                .toArray();
    }

    /** The BFGS update of a curvature, after a step over which the gradient fell by so much. Returns false if the density was not concave along it. */
    private static boolean correct(double[] curvature, double[] step, double[] fall) {
        int size = step.length;
        double[] expected = new double[size];
        for (int at = 0; at < curvature.length; at++) {
            expected[at / size] += curvature[at] * step[at % size];
        }
        double seen = Sums.dot(step, fall);
        double foreseen = Sums.dot(step, expected);
        Arrays.setAll(
                curvature,
                at -> curvature[at]
                        + fall[at / size] * fall[at % size] / seen
                        - expected[at / size] * expected[at % size] / foreseen);
        return seen > 0;
    }

    /** Computes the curvature from differences of the gradient. The posterior must be at {@code x}, and is left elsewhere. */
    private static double[] curvature(LogPosterior posterior, double[] x) {
        int size = x.length;
        double[] here = new double[size];
        double[] there = new double[size];
        double[] curvature = new double[size * size];
        posterior.gradient(here);
        for (int k = 0; k < size; k++) {
            double[] moved = x.clone();
            moved[k] += DIFFERENCE;
            posterior.moveTo(moved);
            posterior.gradient(there);
            for (int l = 0; l < size; l++) {
                double half = 0.5 * (here[l] - there[l]) / DIFFERENCE;
                curvature[k * size + l] += half;
                curvature[l * size + k] += half;
            }
        }
        return curvature;
    }

    /** Centres on the mean of some draws, and averages their covariance with the one that the curvature implies, weighted by their number. */
    StartingPoint refined(List<double[]> draws) {
        int size = centre.length;
        double[] mean = IntStream.range(0, size)
                .mapToDouble(k ->
                        Sums.mean(draws.stream().mapToDouble(draw -> draw[k]).toArray()))
                .toArray();
        double own = PRIOR_DRAWS * (double) size;
        double[] covariance = Arrays.stream(inverse(curvature, size))
                .map(x -> x * own / (own + draws.size()))
                .toArray();
        for (double[] draw : draws) {
            for (int at = 0; at < covariance.length; at++) {
                covariance[at] += (draw[at / size] - mean[at / size])
                        * (draw[at % size] - mean[at % size])
                        / (own + draws.size());
            }
        }
        return new StartingPoint(mean, inverse(covariance, size), found);
    }

    private static double[] inverse(double[] matrix, int size) {
        Cholesky factor = new Cholesky(size);
        factor.factorDamped(matrix, size);
        double[] inverse = new double[matrix.length];
        for (int k = 0; k < size; k++) {
            System.arraycopy(factor.inverseRow(k), 0, inverse, k * size, size);
        }
        return inverse;
    }

    /** The Cholesky factor of the curvature among coordinates {@code from} to {@code to}. */
    public Cholesky factor(int from, int to) {
        int size = to - from;
        double[] block = new double[size * size];
        for (int k = 0; k < size; k++) {
            System.arraycopy(curvature, (from + k) * centre.length + from, block, k * size, size);
        }
        Cholesky factor = new Cholesky(size);
        factor.factorDamped(block, size);
        return factor;
    }

    /**
     * Draws one chain's start from a widened normal approximation, and moves it toward the centre while its density is far too low.
     * {@code logDensity} is last called at the point that is returned.
     */
    public double[] dispersed(Cholesky factor, RandomStream random, ToDoubleFunction<double[]> logDensity) {
        double[] offset = new double[centre.length];
        Arrays.setAll(offset, k -> DISPERSAL * random.normal());
        double floor = logDensity.applyAsDouble(centre) - Sums.dot(offset, offset) - 10;
        factor.backward(offset, offset.length);
        double[] start = new double[centre.length];
        for (double share = 1; ; share = share > 1e-3 ? share / 2 : 0) {
            for (int k = 0; k < start.length; k++) {
                start[k] = centre[k] + share * offset[k];
            }
            if (logDensity.applyAsDouble(start) > floor || share == 0) {
                return start;
            }
        }
    }
}
