package org.countwise.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.countwise.input.Overrides;
import org.countwise.input.TrialFiles;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.result.Estimate;
import org.countwise.statistics.dependence.copula.CorrelationStructure;
import org.countwise.statistics.estimand.Analyser;
import org.countwise.statistics.impute.Imputer;
import org.countwise.statistics.impute.RuleMargins;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.NegativeBinomial;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.math.Ranks;
import org.countwise.statistics.sampler.Posterior;
import org.countwise.statistics.sampler.PosteriorSampler;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The scalar kernels beside the library functions that they replace, and each step on the bladder case. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class Kernels {
    private final RandomStream random = RandomStream.of(1, RandomStream.Purpose.CHAIN, 0, 0);
    private final NegativeBinomial margin = new NegativeBinomial(0.5);
    private final PascalDistribution libraryMargin = new PascalDistribution(2, 2.0 / 7);
    private final Submission bladder = TrialFiles.load(Path.of("examples/bladder/plan.yaml"), Overrides.NONE)
            .submission();
    private final Workers alone = new Workers(1);
    private final Draw draw = sample().selected().get(0);
    private final Imputer imputer = new Imputer(bladder.trial(), bladder.plan().imputationModel(), 1);
    private final RuleMargins jump = new RuleMargins(Scenario.of(Rule.omega("j2r", 1)), bladder.trial());
    private final int[] completed = impute();
    private final Analyser mixed = new Analyser(bladder.trial(), bladder.plan().analysis());
    private final Analyser marginal = new Analyser(bladder.trial(), new AnalysisSpec(AnalysisSpec.Model.NB_GEE, null));
    private final double[] correlation =
            CorrelationStructure.of(Correlation.AR1, 4).matrix(new double[] {0.6});
    private final RealMatrix libraryCorrelation = MatrixUtils.createRealMatrix(IntStream.range(0, 4)
            .mapToObj(row -> Arrays.copyOfRange(correlation, 4 * row, 4 * row + 4))
            .toArray(double[][]::new));
    private final Cholesky factor = new Cholesky(4);

    private final double[] counts = Arrays.stream(completed).asDoubleStream().toArray();

    @Benchmark
    public boolean cholesky() {
        return factor.factor(correlation, 4);
    }

    @Benchmark
    public CholeskyDecomposition choleskyOfLibrary() {
        return new CholeskyDecomposition(libraryCorrelation);
    }

    @Benchmark
    public double[] ranksOfCounts() {
        return Ranks.of(completed, completed.length);
    }

    @Benchmark
    public double[] ranksOfCountsOfLibrary() {
        return new NaturalRanking().rank(counts);
    }

    @Benchmark
    public double normalQuantile() {
        return Normal.quantile(random.uniform());
    }

    @Benchmark
    public double normalQuantileOfLibrary() {
        return InverseErfc.value(2 * random.uniform());
    }

    @Benchmark
    public double normalCdf() {
        return Normal.cdf(6 * random.uniform() - 3);
    }

    @Benchmark
    public double normalCdfOfLibrary() {
        return Erfc.value((6 * random.uniform() - 3) / Math.sqrt(2));
    }

    @Benchmark
    public int countQuantile() {
        return margin.countAt(random.normal(), 5);
    }

    @Benchmark
    public int countQuantileOfLibrary() {
        return libraryMargin.inverseCumulativeProbability(random.uniform());
    }

    @Benchmark
    public Posterior sample() {
        return new PosteriorSampler(bladder.trial(), bladder.plan().fitSpec()).sample(alone, Progress.NONE);
    }

    @Benchmark
    public int[] impute() {
        return imputer.from(draw).apply(jump).counts();
    }

    @Benchmark
    public List<Estimate> mixedModel() {
        return mixed.estimate(completed);
    }

    @Benchmark
    public List<Estimate> marginalModel() {
        return marginal.estimate(completed);
    }
}
