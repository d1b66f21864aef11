package org.countwise.statistics.check;

import java.util.List;
import org.countwise.shared.fit.ModelChecks;

/** Decides which model checks have a p-value small enough for a warning. */
public final class CheckFlags {
    /** The chance that any check flags a trial from the model, shared equally among the checks. */
    private static final double FLAG_LEVEL = 0.05;

    private CheckFlags() {}

    /** The p-value below which one of so many checks is flagged: Bonferroni's share of 5%. */
    public static double threshold(int checks) {
        return FLAG_LEVEL / checks;
    }

    /**
     * The mixed model's check is never flagged. Its fitted random intercepts are shrunk, so it expects too few zeros, and in
     * a large trial its p-value is small even when the imputation model is right.
     */
    public static List<ModelChecks.Check> flagged(List<ModelChecks.Check> checks) {
        return checks.stream()
                .filter(check -> check.check() != ModelChecks.Kind.MIXED_MODEL_ZEROS
                        && check.pValue() < threshold(checks.size()))
                .toList();
    }
}
