package org.countwise.shared.fit;

import java.util.Map;
import org.countwise.shared.plan.SamplerSpec;

/** A record of the sampler's run: the iterations for each chain, and the acceptance rate of each kind of move. */
public record SamplerRun(
        SamplerSpec.Method method, int chains, int warmup, int draws, Map<String, Double> acceptance) {}
