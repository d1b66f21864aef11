package org.countwise.cli.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.countwise.impute.conditional.Imputer;
import org.countwise.impute.rules.RuleMargins;
import org.countwise.pooling.report.DataTable;
import org.countwise.pooling.report.Figure;
import org.countwise.shared.event.Draw;
import org.countwise.shared.math.RandomStream;
import org.countwise.shared.model.ModelLayout;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Trial;
import org.countwise.shared.work.Workers;

/**
 * Simulation-based calibration (Talts and others, 2018). When a trial's parameters are drawn from the prior, each one's
 * rank among independent posterior draws is uniform. So is the rank of the missing counts among their imputations.
 */
final class Calibration implements Experiment {
    /** With the true value, these make a hundred equally likely ranks. */
    static final int DRAWS = 99;

    private static final int BINS = 10;

    private final Study study;
    private final List<String> names;

    Calibration(Study study) {
        this.study = study;
        RandomStream random = study.random(0);
        Trial trial = new SimulatedTrial(study, Truth.fromPrior(study.trial(), random), 2, false, random).retained();
        names = new ArrayList<>(new ModelLayout(trial, study.imputationModel()).names());
        names.add("missing counts");
    }

    @Override
    public int trials() {
        return study.replicates();
    }

    /** Each quantity's rank, spread evenly over (0, 1). */
    @Override
    public double[] measure(int number) {
        RandomStream random = study.random(number);
        Truth truth = Truth.fromPrior(study.trial(), random);
        SimulatedTrial simulated =
                new SimulatedTrial(study, truth, study.trial().participants(), false, random);
        Trial trial = simulated.retained();
        long seed = random.nextLong();
        List<Draw> draws = study.fit(trial, seed).selected();
        ModelLayout layout = new ModelLayout(trial, study.imputationModel());
        double[] values = truth.parameters(study, layout);
        double[] ranks = new double[names.size()];
        for (int k = 0; k < values.length; k++) {
            int parameter = k;
            ranks[k] = rank(values[k], draws, draw -> draw.parameters()[parameter], random);
        }
        Imputer imputer = new Imputer(trial, study.imputationModel(), seed);
        RuleMargins assigned = new RuleMargins(Rule.omega("assigned", 0), trial);
        ranks[values.length] = rank(
                roughness(trial, simulated.complete(0)),
                draws,
                draw -> roughness(trial, imputer.from(draw).apply(assigned)),
                random);
        return ranks;
    }

    /** How far missing counts lie from the ones before them, which a fault in the conditioning would change. */
    private static double roughness(Trial trial, int[] counts) {
        return IntStream.range(0, counts.length)
                .filter(cell -> trial.count()[cell] == Trial.MISSING)
                .mapToDouble(cell -> Math.abs(
                        Math.log1p(counts[cell]) - (cell % trial.visitCount() == 0 ? 0 : Math.log1p(counts[cell - 1]))))
                .sum();
    }

    private static double rank(double value, List<Draw> draws, ToDoubleFunction<Draw> quantity, RandomStream random) {
        double[] drawn = draws.stream().mapToDouble(quantity).toArray();
        long below = Arrays.stream(drawn).filter(x -> x < value).count();
        long equal = Arrays.stream(drawn).filter(x -> x == value).count();
        return Double.isNaN(value) ? value : (below + random.uniform() * (equal + 1)) / (drawn.length + 1);
    }

    @Override
    public List<StudyTable> summarise(SortedMap<Integer, double[]> measured, Workers workers) {
        StudyTable table = new StudyTable(
                "calibration.csv",
                "Simulation-based calibration",
                "Ranks of the true values among " + DRAWS
                        + " posterior draws should be uniform: a mean of 0.5, and 90% of them in the central 90%."
                        + " The p-value is that of a chi-square test over ten bins, with no allowance for the number of rows.",
                "quantity,mean_rank,mean_rank_mcse,coverage_90,coverage_mcse,chi_square,p_value");
        for (int k = 0; k < names.size(); k++) {
            int at = k;
            Sample ranks = Sample.of(measured.values(), m -> m[at]);
            if (ranks.values().length > 0) {
                long[] bins = new long[BINS];
                Arrays.stream(ranks.values()).forEach(rank -> bins[(int) (rank * BINS)]++);
                double[] even = DoubleStream.generate(() -> 1.0).limit(BINS).toArray();
                Sample central = Sample.share(measured.values(), m -> Math.abs(m[at] - 0.5) < 0.45);
                ChiSquareTest test = new ChiSquareTest();
                table.add(
                        List.of(names.get(k)),
                        ranks.mean(),
                        ranks.mcse(),
                        central.mean(),
                        central.mcse(),
                        test.chiSquare(even, bins),
                        test.chiSquareTest(even, bins));
                table.figures.add(histogram(names.get(k), bins, ranks.values().length));
            }
        }
        return List.of(table);
    }

    private static Figure histogram(String name, long[] bins, int total) {
        DataTable table = DataTable.of(0, "Tenth", "Trials");
        Figure.Series shares = Figure.Series.of("", Figure.Mark.LINE, 0);
        for (int bin = 0; bin < BINS; bin++) {
            shares.add(bin + 1, 100.0 * bins[bin] / total);
            table.add("" + (bin + 1), "" + bins[bin]);
        }
        return new Figure(
                "Ranks of " + name,
                "Each tenth should hold 10%, with a Monte Carlo error of " + Numbers.fixed(30 / Math.sqrt(total), 1)
                        + ".",
                Figure.Axis.linear("Tenth of the ranks"),
                new Figure.Axis("Percent of trials", "linear", List.of(), 10.0),
                List.of(
                        shares,
                        Figure.Series.of("", Figure.Mark.SPAN, -1).add(1, 0).add(1, 20)),
                table,
                true);
    }
}
