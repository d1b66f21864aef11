# The paper's second design, in which 55% are missing at the last visit, under the three variance methods.
title: Variance methods with 55% dropout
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
  covariateEffect: 0.6
dropout: {share: [0, 0.35, 0.20], activeArm: 0.2, covariate: 0.25, lastLogRate: 0.7}
trueOmega: [0]
omega: [0, 0.5, 1]
strategies: [copy-reference, copy-increments]
estimands:
  - {name: overall, summary: rate-ratio}
  - {name: responder, summary: responder-odds-ratio, reduction: 100, visits: [12]}
imputations: 30
sampler: {chains: 2}
analysis: {model: nb-glm}
pooling: {variance: [rubin, anchored, bootstrap], bootstrap: {samples: 100, imputations: 2}}
seed: 3
