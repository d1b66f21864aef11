package org.countwise.pooling.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.countwise.shared.event.ModelChecks;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Trial;

/** A plain warning for each kind of model check that is flagged. */
public final class CheckWarnings {
    /** The chance that any check flags a trial from the model, shared equally among the checks. */
    private static final double FLAG_LEVEL = 0.05;

    private static final int MOST_SCOPES = 4;

    private CheckWarnings() {}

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

    public static List<String> of(List<ModelChecks.Check> checks, Trial trial) {
        double threshold = threshold(checks.size());
        Map<ModelChecks.Kind, List<String>> flagged = new EnumMap<>(ModelChecks.Kind.class);
        flagged(checks)
                .forEach(check -> flagged.computeIfAbsent(check.check(), kind -> new ArrayList<>())
                        .add(check.scope()));
        boolean incomplete = Arrays.stream(trial.retainedCounts()).anyMatch(y -> y == Trial.MISSING);
        List<String> warnings = new ArrayList<>();
        flagged.forEach((kind, scopes) -> warnings.add("The model check " + kind.key() + " is flagged for "
                + Labels.list(scopes, MOST_SCOPES) + " (nominal p below "
                + Numbers.twoDigits(threshold) + "): " + meaning(kind)
                + (incomplete && kind != ModelChecks.Kind.CONDITIONAL_UNIFORMITY
                        ? " Dropout that depends on earlier counts can also cause this."
                        : "")));
        return warnings;
    }

    private static String meaning(ModelChecks.Kind kind) {
        return switch (kind) {
            case UNIFORMITY ->
                "the counts do not follow the fitted negative binomial margins. Excess zeros are one cause.";
            case DISPERSION -> "the counts vary more, or less, than the model predicts.";
            case ZEROS, MIXED_MODEL_ZEROS -> "there are more, or fewer, zeros than the model predicts.";
            case OUTLIERS -> "too many counts lie outside all of the model's replicates.";
            case CONDITIONAL_UNIFORMITY ->
                "given earlier counts, later ones do not follow the law that imputations are drawn from.";
            case RANK_CORRELATION ->
                "these visits are not correlated as the model predicts. Consider another imputationModel.correlation.";
        };
    }
}
