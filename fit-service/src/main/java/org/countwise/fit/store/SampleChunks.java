package org.countwise.fit.store;

import static java.util.Objects.requireNonNull;

import java.util.stream.IntStream;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.trial.Trial;

/** Splits a bootstrap into jobs of about a second's work, so that replicas share it and little is lost when one is killed. */
public record SampleChunks(int samples, int each) {
    private static final int CELLS_IN_A_CHUNK = 50_000;
    private static final int FEWEST_SAMPLES = 2;
    private static final int MOST_SAMPLES = 25;

    /** Chooses the chunk size for a bootstrap that imputes each sample under this many scenarios. */
    public static SampleChunks of(Plan plan, Trial trial, int scenarios) {
        PoolingSpec.Bootstrap bootstrap = requireNonNull(plan.pooling().bootstrap());
        long fitting = Math.min(
                CELLS_IN_A_CHUNK / trial.count().length,
                WorkSize.datasetsInATurn(trial) / ((long) scenarios * bootstrap.imputations()));
        return new SampleChunks(bootstrap.samples(), (int) Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, fitting)));
    }

    int size() {
        return (samples + each - 1) / each;
    }

    /** The numbers, from 1, of one chunk's samples. */
    public int[] numbers(int chunk) {
        return IntStream.rangeClosed(chunk * each + 1, Math.min(samples, (chunk + 1) * each))
                .toArray();
    }
}
