package org.countwise.shared.plan;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the analyses are pooled.
 *
 * @param completeDataDf for Barnard–Rubin; null for the participants less the model's coefficients
 * @param variance the estimands' variance methods, the leading one first; null for Rubin's alone
 * @param bootstrap null unless the bootstrap is among them
 */
public record PoolingSpec(
        DegreesOfFreedom degreesOfFreedom,
        double confidence,
        @Nullable Double completeDataDf,
        @Nullable List<Variance> variance,
        @Nullable Bootstrap bootstrap) {
    public static final PoolingSpec DEFAULT = new PoolingSpec(DegreesOfFreedom.RUBIN, 0.95, null, null, null);

    public enum DegreesOfFreedom implements Keyed {
        RUBIN,
        BARNARD_RUBIN
    }

    public enum Variance implements Keyed {
        RUBIN,
        ANCHORED,
        BOOTSTRAP
    }

    /**
     * So many samples of participants, drawn within arms and strata, and each imputed so many times.
     *
     * @param strata participant columns
     */
    public record Bootstrap(
            int samples, int imputations, @Nullable List<String> strata) {
        public static final Bootstrap DEFAULT = new Bootstrap(1000, 2, null);

        /** The completed datasets under each rule. They are numbered from 1, sample by sample. */
        public int datasets() {
            return samples * imputations;
        }

        public List<String> columns() {
            return requireNonNullElse(strata, List.of());
        }
    }

    public List<Variance> methods() {
        return requireNonNullElse(variance, List.of(Variance.RUBIN));
    }
}
