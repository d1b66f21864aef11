# The type I error of each test whose normal scores are pooled. There is no effect, and a quarter are missing at the last visit.
title: Pooled tests with no effect
study: agreement
replicates: 1000
trial:
  participants: 150
  visits: [4, 8, 12]
  exposure: 3
  rates: [1.715, 1.540, 1.448]
  rateRatios: 1
  dispersion: [1.206, 1.037, 0.981]
  rho: 0.462
  covariateEffect: 0.3
  baseline: {rate: 2, dispersion: 0.4, exposure: 7, effect: 0.7, minimum: 3}
dropout: {share: [0, 0.125, 0.125], activeArm: 0.2, covariate: 0.25, lastLogRate: 0.7}
trueOmega: [0]
omega: [0]
estimands:
  - {name: cmh, summary: responder-odds-ratio, reduction: 50, estimator: mantel-haenszel, test: cmh}
  - {name: cmh-strata, summary: responder-odds-ratio, reduction: 50, estimator: mantel-haenszel, test: cmh, strata: [x_sign]}
  - {name: exact, summary: responder-difference, reduction: 50, estimator: mantel-haenszel, test: exact}
  - {name: exact-event-free, summary: responder-difference, reduction: 100, estimator: mantel-haenszel, test: exact}
  - {name: wilcoxon, summary: percent-change-shift, test: wilcoxon}
  - {name: van-elteren, summary: percent-change-shift, test: wilcoxon, strata: [x_sign]}
  - {name: rank-ancova, summary: percent-change-shift, test: rank-ancova}
imputations: 20
sampler: {chains: 2}
analysis: {model: nb-glm}
seed: 5
