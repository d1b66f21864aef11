package org.countwise.shared.plan;

import java.util.List;
import org.countwise.shared.text.Default;
import org.jspecify.annotations.Nullable;

/**
 * How the analyses are pooled.
 *
 * @param completeDataDf the complete-data degrees of freedom for Barnard–Rubin; if absent, each model uses its participants less its coefficients
 * @param variance the estimands' variance methods, the leading one first
 * @param bootstrap null unless the bootstrap is among them
 */
public record PoolingSpec(
        DegreesOfFreedom degreesOfFreedom,
        double confidence,
        @Nullable Double completeDataDf,
        @Default("[\"rubin\"]") List<Variance> variance,
        @Nullable Bootstrap bootstrap) {
    public static final PoolingSpec DEFAULT =
            new PoolingSpec(DegreesOfFreedom.RUBIN, 0.95, null, List.of(Variance.RUBIN), null);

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
     * The bootstrap draws {@code samples} samples of participants within arms and strata, and imputes each {@code imputations} times.
     *
     * @param strata participant columns
     */
    public record Bootstrap(
            int samples, int imputations, @Default("[]") List<String> strata) {
        public static final Bootstrap DEFAULT = new Bootstrap(1000, 2, List.of());

        /** The number of completed datasets under each rule. They are numbered from 1, sample by sample. */
        public int datasets() {
            return samples * imputations;
        }
    }
}
