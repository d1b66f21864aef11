package org.countwise.pooling.store;

import java.util.Set;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.result.ObservedResults;
import org.countwise.shared.result.Provenance;
import org.countwise.shared.text.Product;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/** An {@link ObservedResults} as the database holds it. */
record StoredObserved(@Nullable RubinSummary summary, ModelChecks.@Nullable Check zeroCheck) {
    static StoredObserved of(FitSummary fit, ObservedResults observed) {

        return new StoredObserved(
                observed.summary() == null
                        ? null
                        : RubinSummary.of(
                                fit.analysisId(),
                                1,
                                null,
                                observed.summary(),
                                Provenance.steps(Set.of(), Set.of(Product.VERSION), Product.VERSION)),
                observed.zeroCheck());
    }

    ObservedResults observed(Trial trial) {
        return new ObservedResults(summary == null ? null : summary.result(trial), zeroCheck);
    }
}
