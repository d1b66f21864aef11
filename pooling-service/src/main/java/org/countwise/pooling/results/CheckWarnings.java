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
    private CheckWarnings() {}

    public static List<String> of(List<ModelChecks.Check> checks, Trial trial) {
        double threshold = Results.flagThreshold(checks.size());
        Map<ModelChecks.Kind, List<String>> flagged = new EnumMap<>(ModelChecks.Kind.class);
        checks.stream()
                .filter(check -> check.pValue() < threshold)
                .forEach(check -> flagged.computeIfAbsent(check.check(), kind -> new ArrayList<>())
                        .add(check.scope()));
        boolean incomplete = Arrays.stream(trial.retainedCounts()).anyMatch(y -> y == Trial.MISSING);
        List<String> warnings = new ArrayList<>();
        flagged.forEach((kind, scopes) -> warnings.add(
                "The model check " + kind.key() + " is flagged for " + Labels.list(scopes) + " (nominal p below "
                        + Numbers.brief(threshold) + "): " + meaning(kind)
                        + (incomplete && kind != ModelChecks.Kind.CONDITIONAL_UNIFORMITY
                                ? " Dropout that depends on earlier counts can also cause this."
                                : "")));
        return warnings;
    }

    private static String meaning(ModelChecks.Kind kind) {
        return switch (kind) {
            case UNIFORMITY -> "the counts do not follow the fitted negative binomial margins.";
            case DISPERSION -> "the counts vary more, or less, than the model predicts.";
            case ZEROS -> "there are more, or fewer, zeros than the model predicts.";
            case OUTLIERS -> "too many counts lie outside all of the model's replicates.";
            case CONDITIONAL_UNIFORMITY ->
                "given earlier counts, later ones do not follow the law that imputations are drawn from.";
            case RANK_CORRELATION ->
                "these visits are not correlated as the model predicts. Consider another imputationModel.correlation.";
            case MIXED_MODEL_ZEROS -> "there are more, or fewer, zeros than a negative binomial mixed model predicts.";
        };
    }
}
