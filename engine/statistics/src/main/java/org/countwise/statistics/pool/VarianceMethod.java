package org.countwise.statistics.pool;

import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.trial.Trial;

/** How the analyses of one estimate give it a variance, an interval and a p-value. */
public interface VarianceMethod {
    /** The method that a plan asks for. */
    static VarianceMethod of(PoolingSpec spec, Trial trial) {
        return RubinRules.of(spec, trial);
    }

    /** From at least two analyses. */
    PooledEstimate pool(Replicates analyses);

    /** From one analysis of data with nothing imputed. */
    PooledEstimate single(Replicates analysis);
}
