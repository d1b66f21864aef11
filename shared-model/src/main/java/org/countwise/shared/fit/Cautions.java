package org.countwise.shared.fit;

import org.jspecify.annotations.Nullable;

/** What a fit shows about how far the data can carry the answer. Each is null when there is nothing to say. */
public record Cautions(
        @Nullable WildImputations imputations,
        @Nullable UnequalDispersions dispersions,
        @Nullable IrregularSamples samples) {
    public static final Cautions NONE = new Cautions(null, null, null);

    /**
     * Counts that are imputed far beyond any that was recorded.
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
     * Visits whose dispersions differ, where the analysis takes one for all.
     *
     * @param errorRatio the sandwich standard error over the model's, at {@code visit}, where it is largest
     */
    public record UnequalDispersions(double least, double most, String visit, double errorRatio) {}

    /** How many bootstrap samples lack a level of a covariate, or have no event in an arm at some visit or at some level. */
    public record IrregularSamples(int lackingALevel, int withoutEvents) {}
}
