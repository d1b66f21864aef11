# A year of recurrent events and deaths, with no effect of treatment and far more dropout in the active arm.
title: What two assumptions cost
study: agreement
replicates: 500
shareTrials: true
trial:
  participants: 600
  visits: [1]
  exposure: 1
  rates: 2
  rateRatios: 1
  dispersion: 0.8
  trend: 1
dropout: {share: 0.3, activeArm: 1.5, partial: true}
death: {share: 0.3, knownAfterLeaving: true}
imputationModel: {dependence: gamma-frailty, treatmentEffects: common}
estimands:
  - {name: alive, summary: rate-ratio}
  - {name: composite, summary: rate-ratio, death: event}
  - {name: well, summary: responder-odds-ratio, reduction: 100}
  - {name: lwyy, summary: rate-ratio, estimator: lwyy}
  - {name: first, summary: first-event-hazard-ratio}
omega: 0
trueOmega: 0
imputations: 10
analysis: {model: nb-glm}
seed: 1
