package org.countwise.shared.plan;

import org.jspecify.annotations.Nullable;

/**
 * How the posterior is sampled.
 *
 * @param warmup iterations for each chain; null for the method's own
 * @param draws kept draws for each chain; null to sample until the criteria are met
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
