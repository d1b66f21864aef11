package org.countwise.shared.fit;

import org.jspecify.annotations.Nullable;

/** Signs, found after the fit, that the data may be too weak to support the results. Each is null when it was not found. */
public record WeakDataSigns(
        @Nullable WildImputations imputations,
        @Nullable UnequalDispersions dispersions,
        @Nullable IrregularSamples samples) {
    public static final WeakDataSigns NONE = new WeakDataSigns(null, null, null);

    /**
     * Reports imputed counts that are far larger than any recorded one.
     *
     * @param datasets how many of the {@code examined} datasets under the rule have such a count
     */
    public record WildImputations(
            String rule,
            int datasets,
            int examined,
            int largest,
            String participant,
            String visit,
            int largestRecorded) {}

    /**
     * Reports that the visits' dispersions differ, although the analysis model assumes that they are equal.
     *
     * @param errorRatio the largest ratio of the sandwich standard error to the model's, which occurs at {@code visit}
     */
    public record UnequalDispersions(double least, double most, String visit, double errorRatio) {}

    /** How many bootstrap samples lack a level of a covariate, or have no event in an arm at some visit or at some level. */
    public record IrregularSamples(int lackingALevel, int withoutEvents) {}
}
