package org.countwise.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.countwise.input.Overrides;
import org.countwise.input.TrialFiles;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.estimand.Analyser;
import org.countwise.statistics.math.RandomStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The estimands of {@code examples/bladder/analyses.yaml}, each on one dataset without gaps. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class Estimators {
    private static final Set<String> RANKED = Set.of("wilcoxon", "elteren", "ranks");

    private final Submission bladder = TrialFiles.load(Path.of("examples/bladder/analyses.yaml"), Overrides.NONE)
            .submission();
    private final Case mixed = new Case(bladder.trial().size(), Set.of("mmrm"));
    private final Case small = new Case(5_000, RANKED);
    private final Case large = new Case(50_000, RANKED);

    /** The trial's participants, repeated up to a size. Each count has a random number added, so that the copies do not tie. */
    private final class Case {
        private final Analyser analyser;
        private final int[] counts;

        Case(int size, Set<String> names) {
            Trial trial = bladder.trial()
                    .select(IntStream.range(0, size)
                            .map(i -> i % bladder.trial().size())
                            .toArray());
            RandomStream random = RandomStream.of(1, RandomStream.Purpose.CHAIN, 0, 0);
            counts = IntStream.of(trial.count())
                    .map(count -> Math.max(count, 0) + (int) (20 * random.uniform()))
                    .toArray();
            analyser = new Analyser(
                    trial,
                    bladder.plan().analysis(),
                    bladder.plan().estimands().stream()
                            .filter(estimand -> names.contains(estimand.name()))
                            .toList());
        }

        List<Estimate> estimate() {
            return analyser.estimate(counts);
        }
    }

    @Benchmark
    public List<Estimate> repeatedMeasures() {
        return mixed.estimate();
    }

    @Benchmark
    public List<Estimate> rankMethodsOfFew() {
        return small.estimate();
    }

    @Benchmark
    public List<Estimate> rankMethodsOfMany() {
        return large.estimate();
    }
}
