package org.countwise.statistics.dependence.copula;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.countwise.statistics.dependence.LogPosterior;
import org.countwise.statistics.math.Elementary;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.CellMargins;
import org.countwise.statistics.model.CellOrder;
import org.countwise.statistics.model.FittedCells;
import org.countwise.statistics.model.Prior;

/**
 * The paper's augmented log posterior and its gradient, with one uniform latent variable w for each fitted count.
 *
 * <p>For most counts, w is the paper's PIT variable V. A zero has a wide latent interval, and a score that is held still in it would keep
 * rho from moving. So after a participant's first count, a zero's w places its score within the interval under the conditional law given
 * the earlier scores, and the score moves with rho. This is only a change of variables: the joint posterior of the parameters and the
 * scores is the paper's. A count at its margin's upper bound is placed in the same way, and so is every count after the first when
 * {@link GaussianCopula#sequential} is true.
 */
final class CopulaPosterior implements LogPosterior {
    /** Half of the sweeps propose new values for all of a participant's uniforms, and the others for about this many. */
    private static final double PARTIAL_RENEWAL = 3;

    private final FittedCells cells;
    private final Prior prior;
    private final CellMargins margins;
    private final ScoreRegressions regressions;
    private final double[] raw;
    private final double[] priorGradient;
    private final double[] byScore;
    private final int[] firstScores;

    /** Each participant's counts come in their order. */
    private final ScoreRun[] runs;

    /** The participant of each slot. */
    private final int[] participant;

    /** For each participant, the reciprocal of a uniform's chance to be renewed in a partial sweep. */
    private final double[] stretch;

    private LatentScores current;
    private LatentScores spare;

    /** The terms of the log density that do not depend on the uniforms. */
    private double logRest;

    /** How a count's uniform gives its latent score. */
    private enum Placement {
        DIRECT(0),
        ZERO(1),
        INTERVAL(2);

        /** Its place in the order of the cells, which decides the random number that each gets. */
        final int rank;

        Placement(int rank) {
            this.rank = rank;
        }
    }

    CopulaPosterior(
            FittedCells cells, Prior prior, CorrelationStructure structure, boolean sequential, RandomStream random) {
        this.cells = cells;
        this.prior = prior;

        regressions = new ScoreRegressions(cells, structure);
        raw = new double[cells.layout.size()];
        priorGradient = new double[raw.length];
        byScore = new double[cells.size];
        firstScores = CopulaImputer.firstScores(cells.layout.trial());
        int placements = Placement.values().length;
        IntToLongFunction kind =
                c -> ((long) (c - cells.start[cells.participant[c]]) * regressions.sd.length + regressions.ofCell[c])
                                * placements
                        + placement(c, sequential).rank;
        CellOrder order = new CellOrder(cells, kind);
        margins = new CellMargins(cells, order);
        participant = order.bySlot(c -> cells.participant[c]);
        runs = order.ranges(kind).stream()
                .map(slots -> switch (placement(order.cellOf[slots.from()], sequential)) {
                    case DIRECT ->
                        regressions.uncorrelated()
                                ? new UncorrelatedScores(slots, margins, regressions)
                                : new DirectScores(slots, margins, regressions);
                    case ZERO -> new ZeroScores(slots, margins, regressions);
                    case INTERVAL -> new IntervalScores(slots, margins, regressions);
                })
                .toArray(ScoreRun[]::new);
        stretch = new double[cells.participants];
        Arrays.setAll(stretch, i -> Math.max(1, (cells.start[i + 1] - cells.start[i]) / PARTIAL_RENEWAL));
        current = new LatentScores(cells);
        spare = new LatentScores(cells);
        Arrays.setAll(current.uniform, c -> random.uniform());
    }

    private Placement placement(int cell, boolean sequential) {
        if (regressions.coefficients[regressions.ofCell[cell]].length == 0) {
            return Placement.DIRECT;
        }
        if (cells.count[cell] == 0) {
            return Placement.ZERO;
        }
        return sequential || cells.layout.margin().highest(cells.count[cell], cells.exposure[cell])
                ? Placement.INTERVAL
                : Placement.DIRECT;
    }

    @Override
    public double moveTo(double[] parameters) {
        System.arraycopy(parameters, 0, raw, 0, raw.length);
        if (!regressions.update(raw)) {
            return Double.NEGATIVE_INFINITY;
        }
        logRest = prior.logDensity(raw, priorGradient) + margins.update(raw);
        Arrays.fill(current.logWeight, 0);
        for (ScoreRun run : runs) {
            logRest += run.update();
            run.place(current);
        }
        return logDensity();
    }

    @Override
    public double logDensity() {
        double sum = logRest;
        for (double weight : current.logWeight) {
            sum += weight;
        }
        return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    }

    /** Makes one Metropolis step on each participant's uniforms, with fresh ones as the proposal. */
    @Override
    public double updateLatent(RandomStream random) {
        LatentScores proposal = spare;
        propose(random.uniform() < 0.5, random);
        Arrays.fill(proposal.logWeight, 0);
        for (ScoreRun run : runs) {
            run.place(proposal);
        }
        boolean[] rejected = new boolean[cells.participants];
        int accepted = 0;
        for (int i = 0; i < rejected.length; i++) {
            rejected[i] = !(random.uniform() < Elementary.exp(proposal.logWeight[i] - current.logWeight[i]));
            if (rejected[i]) {
                proposal.logWeight[i] = current.logWeight[i];
            } else {
                accepted++;
            }
        }
        restore(rejected);
        spare = current;
        current = proposal;
        return (double) accepted / cells.participants;
    }

    /** A stretched uniform number is below 1 with the chance of a renewal, and is then uniform again. */
    private void propose(boolean partial, RandomStream random) {
        for (int slot = 0; slot < participant.length; slot++) {
            double fresh = partial ? stretch[participant[slot]] * random.uniform() : random.uniform();
            spare.uniform[slot] = fresh < 1 ? fresh : current.uniform[slot];
        }
    }

    private void restore(boolean[] rejected) {
        for (int slot = 0; slot < participant.length; slot++) {
            if (rejected[participant[slot]]) {
                spare.copy(slot, current);
            }
        }
    }

    @Override
    public void gradient(double[] gradient) {
        System.arraycopy(priorGradient, 0, gradient, 0, gradient.length);
        Arrays.fill(byScore, 0);
        for (int k = runs.length - 1; k >= 0; k--) {
            runs[k].differentiate(current, byScore);
        }
        margins.addGradient(gradient);
        regressions.pullBack(raw, gradient);
    }

    @Override
    public Optional<String> latentName() {
        return Optional.of("pit");
    }

    @Override
    public float[] latentState() {
        for (ScoreRun run : runs) {
            run.completeScores(current);
        }
        double[] scores = new double[cells.size];
        Arrays.setAll(scores, c -> current.score[margins.order.slotOf[c]]);
        return CopulaImputer.latentState(cells, firstScores, scores);
    }
}
