# A design with a baseline count, in which 20% are missing at the last visit, under the three variance methods.
title: Variance methods with 20% dropout
study: agreement
replicates: 1000
trial:
  participants: 150
  visits: [4, 8, 12]
  exposure: 3
  rates: [1.715, 1.540, 1.448]
  rateRatios: [0.909, 0.650, 0.600]
  dispersion: [1.206, 1.037, 0.981]
  rho: 0.462
  covariateEffect: 0.3
  baseline: {rate: 2, dispersion: 0.4, exposure: 7, effect: 0.7, minimum: 3}
dropout: {share: [0, 0.10, 0.10], activeArm: 0.2, covariate: 0.25, lastLogRate: 0.7}
trueOmega: [0]
omega: [0, 0.5, 1]
strategies: [copy-reference, copy-increments]
estimands:
  - {name: overall, summary: rate-ratio}
  - {name: responder, summary: responder-odds-ratio, reduction: 50}
imputations: 30
sampler: {chains: 2}
analysis: {model: nb-glm}
pooling: {variance: [rubin, anchored, bootstrap], bootstrap: {samples: 100, imputations: 2}}
seed: 4
