package org.countwise.statistics.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.countwise.shared.math.Sums;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code auto} sampler: Hamiltonian Monte Carlo on all parameters, then a Metropolis step on each participant's
 * uniforms.
 *
 * <p>In coordinates whitened by the curvature at the mode, a leapfrog step of angle a drifts by sin a and kicks by
 * tan(a / 2), which for a normal posterior is an exact rotation. A quarter turn gives an independent draw, so one step
 * serves where the posterior is near normal, and warmup finds how many it takes where it is not.
 */
final class HamiltonianChain implements Chain {
    static final int WARMUP = 150;
    static final int FIRST_DRAWS = 500;

    private static final double QUARTER_TURN = Math.PI / 2;
    /** Going a little past a quarter turn makes up for the moves that are rejected. */
    private static final double PATH = 1.2 * QUARTER_TURN;

    private static final double TARGET_ACCEPTANCE = 0.9;
    private static final int MOST_STEPS = 64;
    /** This share of moves takes finer steps, which get out of corners that the usual ones overshoot. */
    private static final double FINE_SHARE = 0.03;

    private static final int FINE = 4;

    /** Uniforms that stay put hold rho back, so they are swept until about this share is left unrenewed. */
    private static final double UNRENEWED = 0.02;

    private static final int MOST_RENEWALS = 4;

    private final SequentialPosterior posterior;
    private final Cholesky factor;
    private final RandomStream random;
    private final double[] position;
    private final double[] proposal;
    private final double[] momentum;
    private final double[] scratch;
    private double logAngle = Math.log(0.8);
    private double logAngleSum;
    private int renewals = 1;
    private long passes;
    private long moves;
    private double parametersAccepted;
    private double uniformsAccepted;

    /** What warmup has found. */
    record Tuning(double logAngle, int renewals) {}

    /** Dispersed about the start, and still to be warmed up. */
    HamiltonianChain(RetainedCells cells, Prior prior, StartingPoint start, RandomStream random) {
        this(cells, prior, start, null, random);
    }

    /** With another chain's tuning it starts at the centre, and needs no warmup. */
    HamiltonianChain(
            RetainedCells cells, Prior prior, StartingPoint start, @Nullable Tuning tuning, RandomStream random) {
        this.random = random;
        posterior = new SequentialPosterior(cells, prior, random);
        factor = start.factor(0, cells.layout.size());
        posterior.moveTo(start.centre());
        posterior.renew(random);
        position = tuning == null
                ? start.dispersed(factor, random, posterior::moveTo)
                : start.centre().clone();
        if (tuning != null) {
            logAngle = tuning.logAngle;
            renewals = tuning.renewals;
        }
        proposal = new double[position.length];
        momentum = new double[position.length];
        scratch = new double[position.length];
    }

    Tuning tuning() {
        return new Tuning(logAngle, renewals);
    }

    @Override
    public void warm(int iteration, int warmup) {
        double chance = move();
        uniformsAccepted += posterior.renew(random);
        logAngle += (chance - TARGET_ACCEPTANCE) * 2 / Math.sqrt(iteration + 9.0);
        logAngle = Math.max(Math.log(1e-4), Math.min(Math.log(1.3 * QUARTER_TURN), logAngle));
        int firstAveraged = warmup / 3;
        if (iteration >= firstAveraged) {
            logAngleSum += logAngle;
        }
        if (iteration == warmup - 1) {
            logAngle = logAngleSum / (warmup - firstAveraged);
            renewals = (int) Math.max(
                    1,
                    Math.min(MOST_RENEWALS, Math.rint(Math.log(UNRENEWED) / Math.log1p(-uniformsAccepted / warmup))));
            uniformsAccepted = 0;
        }
    }

    @Override
    public void advance() {
        parametersAccepted += move();
        for (int sweep = 0; sweep < renewals; sweep++) {
            uniformsAccepted += posterior.renew(random) / renewals;
        }
        moves++;
    }

    /** The positions after each of some more iterations. */
    List<double[]> run(int iterations, Runnable onStep) {
        List<double[]> positions = new ArrayList<>();
        while (positions.size() < iterations) {
            advance();
            positions.add(position.clone());
            onStep.run();
        }
        return positions;
    }

    /** Returns the probability with which the move was accepted. */
    private double move() {
        double angle = Math.exp(logAngle);
        int steps = (int) Math.min(MOST_STEPS, Math.ceil(QUARTER_TURN / angle));
        angle = Math.min(angle, (steps == 1 ? QUARTER_TURN : PATH) / steps) * (0.9 + 0.2 * random.uniform());
        if (random.uniform() < FINE_SHARE) {
            angle /= FINE;
            steps = Math.min(MOST_STEPS, steps * FINE);
        }
        for (int k = 0; k < momentum.length; k++) {
            momentum[k] = random.normal();
        }
        double before = posterior.logDensity() - 0.5 * Sums.dot(momentum, momentum);
        double chance = Math.exp(Math.min(0, leap(angle, steps, before) - before));
        if (random.uniform() < chance) {
            System.arraycopy(proposal, 0, position, 0, position.length);
        } else {
            posterior.moveTo(position);
            passes++;
        }
        return Double.isNaN(chance) ? 0 : chance;
    }

    /** Minus the energy at the end of the path, or −∞ when the path left the region where it can be worked out. */
    private double leap(double angle, int steps, double before) {
        double drift = Math.sin(angle);
        double kick = Math.tan(angle / 2);
        double logDensity = before;
        System.arraycopy(position, 0, proposal, 0, position.length);
        kick(kick);
        for (int step = 1; step <= steps; step++) {
            System.arraycopy(momentum, 0, scratch, 0, scratch.length);
            factor.backward(scratch, scratch.length);
            for (int k = 0; k < proposal.length; k++) {
                proposal[k] += drift * scratch[k];
            }
            logDensity = posterior.moveTo(proposal);
            passes++;
            if (logDensity == Double.NEGATIVE_INFINITY) {
                return logDensity;
            }
            kick(step < steps ? 2 * kick : kick);
        }
        return logDensity - 0.5 * Sums.dot(momentum, momentum);
    }

    private void kick(double size) {
        posterior.gradient(scratch);
        factor.forward(scratch, scratch.length);
        for (int k = 0; k < momentum.length; k++) {
            momentum[k] += size * scratch[k];
        }
    }

    @Override
    public double[] position() {
        return position;
    }

    @Override
    public float[] conditioningScores() {
        return posterior.conditioningScores();
    }

    @Override
    public Map<String, Double> acceptance() {
        return Map.of("parameters", parametersAccepted / moves, "pit", uniformsAccepted / moves);
    }

    @Override
    public long passes() {
        return passes;
    }
}
