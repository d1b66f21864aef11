package org.countwise.shared.plan;

/** The settings that determine a trial's posterior draws and imputations. */
public record FitSpec(ImputationModel model, SamplerSpec sampler, int imputations, long seed) {}
