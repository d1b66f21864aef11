package org.countwise.shared.plan;

import org.jspecify.annotations.Nullable;

/**
 * How the posterior is sampled.
 *
 * @param warmup each chain's warm-up iterations; if absent, the sampler chooses
 * @param draws each chain's kept draws; if absent, sampling goes on until {@code minEss} and {@code maxRhat} are met
 */
public record SamplerSpec(
        Method method,
        int chains,
        @Nullable Integer warmup,
        @Nullable Integer draws,
        double minEss,
        double maxRhat) {
    public static final SamplerSpec DEFAULT = new SamplerSpec(Method.AUTO, 4, null, null, 400, 1.01);

    public enum Method implements Keyed {
        AUTO,
        PUBLISHED
    }
}
