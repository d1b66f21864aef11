package org.countwise.shared.fit;

import java.util.Map;
import org.countwise.shared.plan.SamplerSpec;
import org.jspecify.annotations.Nullable;

/**
 * A record of the sampler's run: the iterations for each chain, and the acceptance rate of each kind of move.
 *
 * @param divergences how many Hamiltonian paths of all chains diverged after warmup; null when they were not counted
 */
public record SamplerRun(
        SamplerSpec.Method method,
        int chains,
        int warmup,
        int draws,
        Map<String, Double> acceptance,
        @Nullable Long divergences) {}
