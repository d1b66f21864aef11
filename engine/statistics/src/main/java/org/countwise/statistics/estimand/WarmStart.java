package org.countwise.statistics.estimand;

import java.util.Arrays;
import org.countwise.shared.trial.Subsets;
import org.jspecify.annotations.Nullable;

/**
 * Finds a point very near the top of a completed dataset's likelihood, for a fraction of the work. Most participants have nothing to impute, so
 * their part of the likelihood is the same in every dataset. A cubic series about the fit to the recorded counts stands in for that part.
 * The search on the true likelihood goes on from there, so the series decides no result.
 */
final class WarmStart {
    /** The series has the cube of this many terms. */
    private static final int MOST_PARAMETERS = 40;

    /** The squared length of the last step in standard errors. The series itself errs by more than such a step leaves. */
    private static final double ROUGH_TOLERANCE = 0.1;

    private final MaximumLikelihood recorded;
    private final boolean[] incomplete;

    /** It is null where it would not pay. */
    private final @Nullable CubicSeries complete;

    /** {@code recorded} is the fit to {@code data}, which hold the recorded counts. */
    WarmStart(VisitData data, MaximumLikelihood recorded) {
        this.recorded = recorded;
        incomplete = new boolean[data.trial.size()];
        int[] imputed = Subsets.where(incomplete.length, data.trial::needsImputing);
        Arrays.stream(imputed).forEach(i -> incomplete[i] = true);
        complete = data.size <= MOST_PARAMETERS && 2 * imputed.length <= data.everybody.size()
                ? new CubicSeries(
                        new VisitLikelihood(data, data.rows(i -> !incomplete[i]), recorded.intercepts()),
                        recorded.parameters())
                : null;
    }

    MaximumLikelihood near(VisitData completed) {
        if (complete == null) {
            return recorded;
        }
        Likelihood rest = new VisitLikelihood(completed, completed.rows(i -> incomplete[i]), recorded.intercepts());
        return MaximumLikelihood.find(completed, complete.plus(rest), recorded.parameters(), ROUGH_TOLERANCE)
                .orElse(recorded);
    }
}
