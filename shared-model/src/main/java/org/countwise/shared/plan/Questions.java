package org.countwise.shared.plan;

import java.util.List;

/**
 * What is estimated from a dataset.
 *
 * @param byVisit whether the analysis model's rate ratios and rates at each visit are
 */
public record Questions(boolean byVisit, List<Estimand> estimands) {
    /** All that release 1.0.0 asked. */
    public static final Questions BY_VISIT = new Questions(true, List.of());
}
