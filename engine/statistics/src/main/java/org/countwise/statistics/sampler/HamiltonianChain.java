package org.countwise.statistics.sampler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.countwise.shared.math.Sums;
import org.countwise.statistics.dependence.LogPosterior;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.ModelLayout;
import org.jspecify.annotations.Nullable;

/**
 * The {@code auto} sampler: Hamiltonian Monte Carlo on all parameters, then an update of any latent variables.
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

    /** Latent variables that stay put slow the parameters down, so they are swept until only about this share is left unchanged. */
    private static final double UNRENEWED = 0.02;

    private static final int MOST_RENEWALS = 4;

    /** A path has diverged when its energy has grown by this much, as in Stan. */
    private static final double DIVERGENT = 1000;

    private final LogPosterior posterior;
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
    private long divergences;
    private boolean diverged;
    private double parametersAccepted;
    private double latentAccepted;

    /** What warmup finds: the angle of a leapfrog step, and the number of sweeps over the latent variables in one iteration. */
    record Tuning(double logAngle, int renewals) {}

    /** Given another chain's tuning, it starts at the target's centre and needs no warmup. Given null, it starts at a dispersed point and must be warmed up. */
    HamiltonianChain(SamplingTarget target, @Nullable Tuning tuning, RandomStream random) {
        this.random = random;
        ModelLayout layout = target.cells().layout;
        StartingPoint start = target.start();
        posterior = layout.dependence().posterior(target.cells(), target.prior(), random);
        factor = start.factor(0, layout.size());
        posterior.moveTo(start.centre());
        posterior.updateLatent(random);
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
        latentAccepted += posterior.updateLatent(random);
        logAngle += (chance - TARGET_ACCEPTANCE) * 2 / Math.sqrt(iteration + 9.0);
        logAngle = Math.max(Math.log(1e-4), Math.min(Math.log(1.3 * QUARTER_TURN), logAngle));
        int firstAveraged = warmup / 3;
        if (iteration >= firstAveraged) {
            logAngleSum += logAngle;
        }
        if (iteration == warmup - 1) {
            logAngle = logAngleSum / (warmup - firstAveraged);
            renewals = (int) Math.max(
                    1, Math.min(MOST_RENEWALS, Math.rint(Math.log(UNRENEWED) / Math.log1p(-latentAccepted / warmup))));
            latentAccepted = 0;
        }
    }

    @Override
    public void advance() {
        parametersAccepted += move();
        divergences += diverged ? 1 : 0;
        for (int sweep = 0; sweep < renewals; sweep++) {
            latentAccepted += posterior.updateLatent(random) / renewals;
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
        double energyError = before - leap(angle, steps, before);
        diverged = !(energyError < DIVERGENT);
        double chance = Math.exp(Math.min(0, -energyError));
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
    public float[] latentState() {
        return posterior.latentState();
    }

    @Override
    public Map<String, Double> acceptance() {
        Map<String, Double> rates = new HashMap<>(Map.of("parameters", parametersAccepted / moves));
        posterior.latentName().ifPresent(name -> rates.put(name, latentAccepted / moves));
        return rates;
    }

    @Override
    public long divergences() {
        return divergences;
    }

    @Override
    public long passes() {
        return passes;
    }
}
