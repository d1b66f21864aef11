package org.countwise.engine.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.countwise.engine.Pipeline;
import org.countwise.output.figure.StudyFigures;
import org.countwise.output.report.StudyResults;
import org.countwise.output.report.StudyTable;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.Dataset;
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

    /** A sum over the missing cells of one dataset. */
    private record Summary(String name, ToDoubleBiFunction<Trial, int[]> value) {}

    private static final List<Summary> SUMMARIES = List.of(
            new Summary("missing counts", Calibration::roughness),
            new Summary("missing counts, against the first visit", Calibration::persistence),
            new Summary("missing counts, spread by arm", Calibration::spreadByArm),
            new Summary("missing counts, slope by arm", Calibration::slopeByArm),
            new Summary("missing zeros", (trial, counts) -> sum(trial, cell -> counts[cell] == 0 ? 1 : 0)));

    private final Study study;
    private final List<String> names;

    Calibration(Study study) {
        this.study = study;
        RandomStream random = study.random(0);
        Trial trial = new SimulatedTrial(
                        study,
                        TrueParameters.fromPrior(study, random),
                        study.trial().block(),
                        false,
                        random)
                .retained();
        names = new ArrayList<>(new ModelLayout(trial, study.imputationModel()).names());
        names.addAll(SUMMARIES.stream().map(Summary::name).toList());
    }

    /** Returns each quantity's rank, randomised so that it should be uniform on (0, 1). */
    @Override
    public double[] measure(Replicate replicate, Workers alone) {
        RandomStream random = replicate.random();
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
        int[] whole = simulated.complete(0);
        List<Dataset> datasets =
                pipeline.impute(Scenario.of(Rule.omega("assigned", 0))).toList();
        for (int k = 0; k < SUMMARIES.size(); k++) {
            Summary summary = SUMMARIES.get(k);
            ranks[values.length + k] = rank(
                    summary.value.applyAsDouble(trial, whole),
                    datasets.stream().mapToDouble(dataset -> summary.value.applyAsDouble(trial, dataset.counts())),
                    random);
        }
        return ranks;
    }

    private static double sum(Trial trial, IntToDoubleFunction ofCell) {
        return Arrays.stream(trial.cellsWhere(CellState::isImputed))
                .mapToDouble(ofCell)
                .sum();
    }

    /** Each cell's log(1 + count), less the mean of that over its arm and visit. It is 0 where the period does not exist. */
    private static double[] centred(Trial trial, int[] counts) {
        int visits = trial.visitCount();
        double[][] sums = new double[trial.arms().size() * visits][2];
        for (int cell : trial.cellsWhere(CellState::exists)) {
            double[] own = sums[trial.arm()[cell / visits] * visits + cell % visits];
            own[0] += Math.log1p(counts[cell]);
            own[1]++;
        }
        return IntStream.range(0, counts.length)
                .mapToDouble(cell -> {
                    double[] own = sums[trial.arm()[cell / visits] * visits + cell % visits];
                    return counts[cell] < 0 ? 0 : Math.log1p(counts[cell]) - own[0] / own[1];
                })
                .toArray();
    }

    /** How closely the missing counts follow the first visit's, from the third visit on. A correlation that fades too far or too little would change this. */
    private static double persistence(Trial trial, int[] counts) {
        double[] centred = centred(trial, counts);
        int visits = trial.visitCount();
        return sum(trial, cell -> cell % visits < 2 ? 0 : centred[cell] * centred[cell - cell % visits]);
    }

    /** The missing counts' spread in the active arms, less that in the reference arm. */
    private static double spreadByArm(Trial trial, int[] counts) {
        double[] centred = centred(trial, counts);
        return sum(trial, cell -> sign(trial, cell) * centred[cell] * centred[cell]);
    }

    /** The missing counts' slope on the covariate in the active arms, less that in the reference arm. */
    private static double slopeByArm(Trial trial, int[] counts) {
        double[] centred = centred(trial, counts);
        double[] x = Objects.requireNonNull(trial.covariates().get(0).values());
        return sum(trial, cell -> sign(trial, cell) * centred[cell] * x[cell / trial.visitCount()]);
    }

    private static int sign(Trial trial, int cell) {
        return trial.arm()[cell / trial.visitCount()] == 0 ? -1 : 1;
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
    public StudyResults summarise(Outcomes outcomes, Workers workers) {
        SortedMap<Integer, double[]> measured = outcomes.measured();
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
        return StudyResults.of(table);
    }
}
