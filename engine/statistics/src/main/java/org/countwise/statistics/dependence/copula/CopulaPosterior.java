package org.countwise.statistics.dependence.copula;

import java.util.Arrays;
import java.util.Optional;
import org.countwise.statistics.dependence.LogPosterior;
import org.countwise.statistics.math.Elementary;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.CellMargins;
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

    private LatentScores current;
    private LatentScores spare;

    /** The terms of the log density that do not depend on the uniforms. */
    private double logRest;

    /** How a count's uniform gives its latent score. */
    private enum Placement {
        DIRECT,
        ZERO,
        INTERVAL
    }

    CopulaPosterior(
            FittedCells cells, Prior prior, CorrelationStructure structure, boolean sequential, RandomStream random) {
        this.cells = cells;
        this.prior = prior;
        margins = new CellMargins(cells);
        regressions = new ScoreRegressions(cells, structure);
        raw = new double[cells.layout.size()];
        priorGradient = new double[raw.length];
        byScore = new double[cells.size];
        firstScores = CopulaImputer.firstScores(cells.layout.trial());
        int placements = Placement.values().length;
        runs = cells
                .groups(c ->
                        ((long) (c - cells.start[cells.participant[c]]) * regressions.sd.length + regressions.ofCell[c])
                                        * placements
                                + placement(c, sequential).ordinal())
                .stream()
                .map(group -> switch (placement(group[0], sequential)) {
                    case DIRECT -> new DirectScores(group, margins, regressions);
                    case ZERO -> new ZeroScores(group, margins, regressions);
                    case INTERVAL -> new IntervalScores(group, margins, regressions);
                })
                .toArray(ScoreRun[]::new);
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
        boolean partial = random.uniform() < 0.5;
        for (int i = 0; i < cells.participants; i++) {
            propose(i, partial, random);
        }
        LatentScores proposal = spare;
        Arrays.fill(proposal.logWeight, 0);
        for (ScoreRun run : runs) {
            run.place(proposal);
        }
        int rejected = 0;
        for (int i = 0; i < cells.participants; i++) {
            if (!(random.uniform() < Elementary.exp(proposal.logWeight[i] - current.logWeight[i]))) {
                proposal.copy(i, current);
                rejected++;
            }
        }
        spare = current;
        current = proposal;
        return 1 - (double) rejected / cells.participants;
    }

    /** A stretched uniform number is below 1 with the chance of a renewal, and is then uniform again. */
    private void propose(int i, boolean partial, RandomStream random) {
        int length = cells.start[i + 1] - cells.start[i];
        double stretch = partial && length > PARTIAL_RENEWAL ? length / PARTIAL_RENEWAL : 1;
        for (int c = cells.start[i]; c < cells.start[i + 1]; c++) {
            double fresh = stretch * random.uniform();
            spare.uniform[c] = fresh < 1 ? fresh : current.uniform[c];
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
        return CopulaImputer.latentState(cells, firstScores, current.score);
    }
}
