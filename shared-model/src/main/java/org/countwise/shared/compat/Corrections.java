package org.countwise.shared.compat;

import java.util.List;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.result.Provenance;

/** The wrong results of earlier releases. What they stored never changes, so its reader is told. */
public final class Corrections {
    private static final String OVERSTATED_RATES =
            "Some of this analysis was done by release 1.0.0, or as it did. The rates that it gave in rates.csv assume normal random intercepts, and can be far too high when many participants have no event. The rate ratios are not affected. Submit the trial again for corrected rates.";

    private Corrections() {}

    /** The provenance, with a caveat for each wrong formula that had a part in the analysis. */
    public static Provenance noted(Provenance provenance, Plan plan) {
        return provenance.all().contains(FirstRelease.VERSION)
                        && plan.analysis().model() == AnalysisSpec.Model.NB_GLMM
                ? provenance.with(List.of(OVERSTATED_RATES))
                : provenance;
    }
}
