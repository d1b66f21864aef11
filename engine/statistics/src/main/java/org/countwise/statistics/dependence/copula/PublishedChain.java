package org.countwise.statistics.dependence.copula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.FittedCells;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.model.Prior;
import org.countwise.statistics.sampler.Chain;
import org.countwise.statistics.sampler.SamplingTarget;
import org.countwise.statistics.sampler.StartingPoint;

/**
 * The paper's Metropolis-within-Gibbs sampler (its Appendix Algorithm A): random walks on the coefficients, on the log
 * dispersions and on the correlation, then on each participant's PIT variables on the logit scale. Scales adapt to the
 * acceptance rates of each 200 warmup iterations.
 */
final class PublishedChain implements Chain {

    private static final int WINDOW = 200;

    /** The proposal scale of one kind of move, the acceptance rate that it aims at, and its acceptances in this window. */
    private static final class Tuning {
        final double target;
        double scale;
        double accepted;

        Tuning(double scale, double target) {
            this.scale = scale;
            this.target = target;
        }
    }

    private record Block(int from, int to, Cholesky shape, Tuning tuning) {}

    private final FittedCells cells;
    private final Prior prior;
    private final RandomStream random;
    private final List<Block> blocks = new ArrayList<>();
    private final Map<String, Tuning> tunings = new LinkedHashMap<>();
    private final Tuning pitTuning = new Tuning(1.5, 0.35);
    private final int[] firstScores;
    private final double[] pit;
    private final double[] proposedPit;
    private final double[] unusedGradient;
    private AugmentedLikelihood likelihood;
    private AugmentedLikelihood spareLikelihood;
    private ScoreRegressions regressions;
    private ScoreRegressions spareRegressions;
    private double[] position;
    private long iterations;
    private long passes;

    PublishedChain(SamplingTarget target, CorrelationStructure structure, RandomStream random) {
        cells = target.cells();
        prior = target.prior();
        StartingPoint start = target.start();
        firstScores = CopulaImputer.firstScores(cells.layout.trial());
        this.random = random;
        ModelLayout layout = cells.layout;
        pit = new double[cells.size];
        Arrays.setAll(pit, c -> random.uniform());
        proposedPit = new double[cells.visits];
        unusedGradient = new double[layout.size()];
        likelihood = new AugmentedLikelihood(cells);
        spareLikelihood = new AugmentedLikelihood(cells);
        regressions = new ScoreRegressions(cells, structure);
        spareRegressions = new ScoreRegressions(cells, structure);
        position = start.centre();
        addBlock("coefficients", 0, layout.firstDispersion(), start);
        addBlock("dispersions", layout.firstDispersion(), layout.firstDependence(), start);
        addBlock("correlation", layout.firstDependence(), layout.size(), start);
        tunings.put("pit", pitTuning);
        position = start.dispersed(start.factor(0, layout.size()), random, x -> {
            likelihood.update(x, pit);
            return regressions.update(x) ? logDensity(x, likelihood, regressions) : Double.NEGATIVE_INFINITY;
        });
    }

    private void addBlock(String name, int from, int to, StartingPoint start) {
        if (to > from) {
            Tuning tuning = new Tuning(2.38 / Math.sqrt(to - from), to - from == 1 ? 0.44 : 0.25);
            tunings.put(name, tuning);
            blocks.add(new Block(from, to, start.factor(from, to), tuning));
        }
    }

    private double logDensity(double[] raw, AugmentedLikelihood margins, ScoreRegressions copula) {
        return prior.logDensity(raw, unusedGradient) + margins.logValue(copula);
    }

    @Override
    public void warm(int iteration, int warmup) {
        advance();
        if (iterations == WINDOW || iteration == warmup - 1) {
            for (Tuning tuning : tunings.values()) {
                if (iterations == WINDOW) {
                    tuning.scale *= Math.exp(2 * (tuning.accepted / WINDOW - tuning.target));
                }
                tuning.accepted = 0;
            }
            // With nothing to reject them, the logit steps would grow until V rounds to 0 or 1.
            pitTuning.scale = Math.min(pitTuning.scale, 5);
            iterations = 0;
        }
    }

    @Override
    public void advance() {
        double current = logDensity(position, likelihood, regressions);
        for (Block block : blocks) {
            current = update(block, current);
        }
        int tried = 0;
        int accepted = 0;
        for (int i = 0; i < cells.participants; i++) {
            if (cells.start[i + 1] > cells.start[i]) {
                tried++;
                accepted += updatePit(i) ? 1 : 0;
            }
        }
        pitTuning.accepted += (double) accepted / tried;
        iterations++;
        passes += 2;
    }

    /** Returns the log density after the move. */
    private double update(Block block, double current) {
        double[] step = new double[block.to - block.from];
        Arrays.setAll(step, k -> block.tuning.scale * random.normal());
        block.shape.backward(step, step.length);
        double[] proposal = position.clone();
        for (int k = 0; k < step.length; k++) {
            proposal[block.from + k] += step[k];
        }
        boolean marginal = block.from < cells.layout.firstDependence();
        if (marginal) {
            spareLikelihood.update(proposal, pit);
        } else if (!spareRegressions.update(proposal)) {
            return current;
        }
        AugmentedLikelihood newLikelihood = marginal ? spareLikelihood : likelihood;
        ScoreRegressions newRegressions = marginal ? regressions : spareRegressions;
        double proposed = logDensity(proposal, newLikelihood, newRegressions);
        if (!(Math.log(random.uniform()) < proposed - current) || !Double.isFinite(proposed)) {
            return current;
        }
        spareLikelihood = marginal ? likelihood : spareLikelihood;
        spareRegressions = marginal ? spareRegressions : regressions;
        likelihood = newLikelihood;
        regressions = newRegressions;
        position = proposal;
        block.tuning.accepted++;
        return proposed;
    }

    private boolean updatePit(int participant) {
        int first = cells.start[participant];
        int length = cells.start[participant + 1] - first;
        double jacobian = 1;
        for (int k = 0; k < length; k++) {
            double v = pit[first + k];
            double odds = v / (1 - v) * Math.exp(pitTuning.scale * random.normal());
            proposedPit[k] = odds / (1 + odds);
            jacobian *= proposedPit[k] * (1 - proposedPit[k]) / (v * (1 - v));
            likelihood.score[cells.size + k] = likelihood.scoreAt(first + k, proposedPit[k]);
        }
        double copula = likelihood.logCopula(regressions, participant, cells.size - first)
                - likelihood.logCopula(regressions, participant, 0);
        if (!(random.uniform() < jacobian * Math.exp(copula))) {
            return false;
        }
        System.arraycopy(proposedPit, 0, pit, first, length);
        System.arraycopy(likelihood.score, cells.size, likelihood.score, first, length);
        return true;
    }

    @Override
    public double[] position() {
        return position;
    }

    @Override
    public float[] latentState() {
        return CopulaImputer.latentState(cells, firstScores, likelihood.score);
    }

    @Override
    public Map<String, Double> acceptance() {
        Map<String, Double> rates = new HashMap<>();
        tunings.forEach((name, tuning) -> rates.put(name, tuning.accepted / iterations));
        return rates;
    }

    @Override
    public long passes() {
        return passes;
    }
}
