package org.countwise.shared.fit;

import java.util.Map;
import org.countwise.shared.plan.SamplerSpec;

/** What the sampler did: iterations for each chain, and the share of each kind of move that was accepted. */
public record Sampling(SamplerSpec.Method method, int chains, int warmup, int draws, Map<String, Double> acceptance) {}
