package org.countwise.engine.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.countwise.engine.Pipeline;
import org.countwise.output.figure.StudyFigures;
import org.countwise.output.report.StudyTable;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.simulate.MonteCarloSample;
import org.countwise.statistics.simulate.SimulatedTrial;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.simulate.TrueParameters;
import org.countwise.statistics.work.Workers;

/**
 * Simulation-based calibration (Talts and others, 2018). When a trial's parameters are drawn from the prior, each one's
 * rank among independent posterior draws is uniform. So is the rank of the missing counts among their imputations.
 */
final class Calibration implements Experiment {
    /** The true value has a hundred equally likely ranks among this many draws. */
    static final int DRAWS = 99;

    private static final int BINS = 10;

    private final Study study;
    private final List<String> names;

    Calibration(Study study) {
        this.study = study;
        RandomStream random = study.random(0);
        Trial trial = new SimulatedTrial(study, TrueParameters.fromPrior(study, random), 2, false, random).retained();
        names = new ArrayList<>(new ModelLayout(trial, study.imputationModel()).names());
        names.add("missing counts");
    }

    /** Returns each quantity's rank, randomised so that it should be uniform on (0, 1). */
    @Override
    public double[] measure(RandomStream random, Workers alone) {
        TrueParameters truth = TrueParameters.fromPrior(study, random);
        SimulatedTrial simulated =
                new SimulatedTrial(study, truth, study.trial().participants(), false, random);
        Trial trial = simulated.retained();
        Pipeline pipeline = Pipeline.fit(trial, study.fitSpec(random.nextLong()), alone);
        List<Draw> draws = pipeline.posterior().selected();
        ModelLayout layout = new ModelLayout(trial, study.imputationModel());
        double[] values = truth.parameters(study, layout);
        double[] ranks = new double[names.size()];
        for (int k = 0; k < values.length; k++) {
            int parameter = k;
            ranks[k] = rank(values[k], draws.stream().mapToDouble(draw -> draw.parameters()[parameter]), random);
        }
        ranks[values.length] = rank(
                roughness(trial, simulated.complete(0)),
                pipeline.impute(Scenario.of(Rule.omega("assigned", 0)))
                        .mapToDouble(dataset -> roughness(trial, dataset.counts())),
                random);
        return ranks;
    }

    /** Sums how far each missing count lies from the count before it, on the log scale. A fault in the conditioning would change this. */
    private static double roughness(Trial trial, int[] counts) {
        return Arrays.stream(trial.cellsWhere(CellState::isImputed))
                .mapToDouble(cell -> Math.abs(
                        Math.log1p(counts[cell]) - (cell % trial.visitCount() == 0 ? 0 : Math.log1p(counts[cell - 1]))))
                .sum();
    }

    private static double rank(double value, DoubleStream draws, RandomStream random) {
        double[] drawn = draws.toArray();
        long below = Arrays.stream(drawn).filter(x -> x < value).count();
        long equal = Arrays.stream(drawn).filter(x -> x == value).count();
        return Double.isNaN(value) ? value : (below + random.uniform() * (equal + 1)) / (drawn.length + 1);
    }

    @Override
    public List<StudyTable> summarise(SortedMap<Integer, double[]> measured, Workers workers) {
        StudyTable table = new StudyTable(
                "calibration.csv", "quantity,mean_rank,mean_rank_mcse,coverage_90,coverage_mcse,chi_square,p_value");
        for (int k = 0; k < names.size(); k++) {
            int at = k;
            MonteCarloSample ranks = MonteCarloSample.of(measured.values(), m -> m[at]);
            if (ranks.values().length > 0) {
                long[] bins = new long[BINS];
                Arrays.stream(ranks.values()).forEach(rank -> bins[(int) (rank * BINS)]++);
                double[] even = DoubleStream.generate(() -> 1.0).limit(BINS).toArray();
                MonteCarloSample central = MonteCarloSample.share(measured.values(), m -> Math.abs(m[at] - 0.5) < 0.45);
                ChiSquareTest test = new ChiSquareTest();
                table.add(
                        List.of(names.get(k)),
                        ranks.mean(),
                        ranks.mcse(),
                        central.mean(),
                        central.mcse(),
                        test.chiSquare(even, bins),
                        test.chiSquareTest(even, bins));
                table.add(StudyFigures.ranks(names.get(k), bins, ranks.values().length));
            }
        }
        return List.of(table);
    }
}
