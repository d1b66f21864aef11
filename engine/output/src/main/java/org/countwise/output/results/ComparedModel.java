package org.countwise.output.results;

import java.util.List;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.statistics.check.LeaveOneOut;
import org.jspecify.annotations.Nullable;

/**
 * One imputation model among those that are compared.
 *
 * @param score null when it could not be fitted
 * @param primary the primary estimand among all participants, under the named rules and by the leading method
 */
public record ComparedModel(
        ImputationModel model, boolean planned, @Nullable LeaveOneOut score, List<EstimandRow> primary) {
    public double elpd() {
        return score == null ? Double.NaN : score.elpd();
    }

    /** Returns three numbers: its elpd, the difference from the best model's elpd, and the standard error of that difference. */
    public double[] against(ComparedModel best) {
        return new double[] {
            elpd(),
            elpd() - best.elpd(),
            score == null || best.score == null ? Double.NaN : score.differenceError(best.score)
        };
    }
}
