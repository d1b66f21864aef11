package org.countwise.shared.result;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/**
 * What an estimate is of. Pooling, tipping, tables and figures go by keys, and need not know the model behind one.
 *
 * @param estimand its name; {@link #BY_VISIT} for those of the plan's analysis model
 * @param subgroup such as {@code sex=M}; empty for all participants
 * @param versus the comparator; null for the arm's own value
 * @param visit null for an estimand that sums over its visits
 */
public record EstimateKey(
        String estimand,
        String subgroup,
        String arm,
        @Nullable String versus,
        @Nullable String visit) {
    /** No estimand that a user names can have this name. */
    public static final String BY_VISIT = "by visit";

    public static EstimateKey rateRatio(String arm, String versus, String visit) {
        return new EstimateKey(BY_VISIT, "", arm, versus, visit);
    }

    public static EstimateKey rate(String arm, String visit) {
        return new EstimateKey(BY_VISIT, "", arm, null, visit);
    }

    /** Each active arm's rate ratio to the reference, by arm and then visit. */
    public static List<EstimateKey> rateRatios(Trial trial) {
        return trial.arms().stream()
                .skip(1)
                .flatMap(arm -> trial.visits().stream()
                        .map(visit -> rateRatio(arm, trial.arms().get(0), visit)))
                .toList();
    }

    /** Each arm's rate, by arm and then visit. */
    public static List<EstimateKey> rates(Trial trial) {
        return trial.arms().stream()
                .flatMap(arm -> trial.visits().stream().map(visit -> rate(arm, visit)))
                .toList();
    }

    /** Whether it compares two arms. */
    public boolean contrast() {
        return versus != null;
    }

    /** The visit, or nothing. */
    public String visitLabel() {
        return requireNonNullElse(visit, "");
    }

    /** Whether it is one of the analysis model's, and no estimand's. */
    public boolean byVisit() {
        return estimand.equals(BY_VISIT);
    }
}
