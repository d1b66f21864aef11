package org.countwise.statistics.analyse;

import java.util.List;
import org.countwise.shared.result.Estimate;

/** How one estimand is estimated from the counts of one trial. {@link Analyser} names the summaries. */
interface EstimandSummary {
    /** Always the same keys, in the same order. Negative counts are left out. */
    List<Estimate> estimate(int[] counts);
}
