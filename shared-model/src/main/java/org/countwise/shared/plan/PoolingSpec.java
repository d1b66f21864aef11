package org.countwise.shared.plan;

import org.jspecify.annotations.Nullable;

/**
 * How the analyses are pooled.
 *
 * @param completeDataDf for Barnard–Rubin; null for the participants less one visit's coefficients
 */
public record PoolingSpec(
        DegreesOfFreedom degreesOfFreedom,
        double confidence,
        @Nullable Double completeDataDf) {
    public static final PoolingSpec DEFAULT = new PoolingSpec(DegreesOfFreedom.RUBIN, 0.95, null);

    public enum DegreesOfFreedom implements Keyed {
        RUBIN,
        BARNARD_RUBIN
    }
}
