package org.countwise.shared.plan;

/** All that decides a trial's posterior draws and imputations. */
public record FitSpec(ImputationModel model, SamplerSpec sampler, int imputations, long seed) {}
