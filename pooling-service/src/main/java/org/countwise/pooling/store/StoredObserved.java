package org.countwise.pooling.store;

import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.result.Observed;
import org.jspecify.annotations.Nullable;

/** An {@link Observed} as the database holds it. */
record StoredObserved(@Nullable RubinSummary summary, ModelChecks.@Nullable Check zeroCheck) {
    static StoredObserved of(String analysisId, Observed observed) {
        return new StoredObserved(
                observed.summary() == null ? null : RubinSummary.of(analysisId, 1, null, observed.summary()),
                observed.zeroCheck());
    }

    Observed observed(String reference) {
        return new Observed(summary == null ? null : summary.summary(reference), zeroCheck);
    }
}
