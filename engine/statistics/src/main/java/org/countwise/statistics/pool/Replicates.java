package org.countwise.statistics.pool;

import java.util.List;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Scale;

/** One key's estimate and variance from each dataset, in the order of the imputations. */
public record Replicates(EstimateKey key, Scale scale, double[] estimates, double[] variances) {
    static Replicates of(List<Estimate> estimates, Scale scale) {
        return new Replicates(
                estimates.get(0).key(),
                scale,
                estimates.stream().mapToDouble(Estimate::estimate).toArray(),
                estimates.stream().mapToDouble(Estimate::variance).toArray());
    }
}
