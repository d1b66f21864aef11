package org.countwise.benchmarks;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.countwise.cli.run.Overrides;
import org.countwise.cli.run.PlanFiles;
import org.countwise.fit.Submission;
import org.countwise.fit.sampler.Posterior;
import org.countwise.fit.sampler.PosteriorSampler;
import org.countwise.impute.conditional.Imputer;
import org.countwise.impute.rules.RuleMargins;
import org.countwise.pooling.analysis.Analyser;
import org.countwise.shared.event.Draw;
import org.countwise.shared.event.Estimates;
import org.countwise.shared.math.NegativeBinomial;
import org.countwise.shared.math.Normal;
import org.countwise.shared.math.RandomStream;
import org.countwise.shared.model.ModelLayout;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.SamplerSpec;
import org.countwise.shared.work.Progress;
import org.countwise.shared.work.Workers;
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
    private final Submission bladder = PlanFiles.load(
                    Path.of("examples/bladder/plan.yaml"), new Overrides(null, null, null))
            .submission();
    private final Workers alone = new Workers(1);
    private final Draw draw = sample().selected().get(0);
    private final Imputer imputer = new Imputer(bladder.trial(), bladder.plan().imputationModel(), 1);
    private final RuleMargins jump = new RuleMargins(Rule.omega("j2r", 1), bladder.trial());
    private final int[] completed = impute();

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
        ImputationModel model = bladder.plan().imputationModel();
        return new PosteriorSampler(new ModelLayout(bladder.trial(), model), model.priors(), SamplerSpec.DEFAULT, 50, 1)
                .sample(alone, Progress.NONE);
    }

    @Benchmark
    public int[] impute() {
        return imputer.from(draw).apply(jump);
    }

    @Benchmark
    public Optional<Estimates> mixedModel() {
        return Analyser.estimate(bladder.trial(), completed, bladder.plan().analysis());
    }

    @Benchmark
    public Optional<Estimates> marginalModel() {
        return Analyser.estimate(bladder.trial(), completed, new AnalysisSpec(AnalysisSpec.Model.NB_GEE, null));
    }
}
