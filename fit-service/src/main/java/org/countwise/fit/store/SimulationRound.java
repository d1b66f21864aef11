package org.countwise.fit.store;

import java.util.List;
import java.util.stream.IntStream;
import org.countwise.engine.study.Batch;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.statistics.simulate.Study;

/**
 * One round of a study's trials, cut into chunks of about a second's work.
 *
 * @param each the number of trials in a chunk
 */
public record SimulationRound(List<Batch> batches, int each) {

    /** About a second's work, in passes over one count. */
    private static final long PASSES_IN_A_CHUNK = 12_000_000;

    /** Imputing and analysing a dataset costs about as much as this many of the sampler's iterations. */
    private static final int PASSES_FOR_A_DATASET = 15;

    private static final int MOST_TRIALS = 50;

    /** Cuts a round, or refuses it when the study would pass a limit. It counts the earlier rounds as if they were of its own largest size. */
    public static SimulationRound of(Study study, List<Batch> batches) {
        int visits = study.trial().visits().size();
        long largest = (long) visits
                * batches.stream().mapToInt(Batch::participants).max().orElseThrow();
        long cells = batches.get(0).first() * largest
                + batches.stream()
                        .mapToLong(batch -> (long) visits * batch.participants() * batch.trials())
                        .sum();
        PoolingSpec.Bootstrap bootstrap = study.pooling().bootstrap();
        int copies = 1 + (bootstrap == null ? 0 : bootstrap.samples());
        long sampling = WorkSize.weight(study.fitSpec(0), largest);
        Limit.SAMPLED_CELLS.check(
                sampling, "sampler", "With these chains, warmup and draws, the sampler would pass over");
        Limit.SIMULATED_CELLS.check(cells * copies, "replicates", "The study would have");
        long analysing =
                largest * PASSES_FOR_A_DATASET * study.rules().size() * (study.imputations() + 4L * (copies - 1));
        return new SimulationRound(batches, (int)
                Math.max(1, Math.min(MOST_TRIALS, PASSES_IN_A_CHUNK / (sampling + analysing))));
    }

    /** The number after its last trial, which is how many trials the study then has. */
    public int end() {
        return batches.get(batches.size() - 1).end();
    }

    int chunks() {
        return (end() - batches.get(0).first() + each - 1) / each;
    }

    public IntStream trialsOf(int chunk) {
        int first = batches.get(0).first() + chunk * each;
        return IntStream.range(first, Math.min(end(), first + each));
    }
}
