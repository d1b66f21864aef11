# The paper's second design, at a size that can measure coverage and power, under all three analysis models.
title: Coverage, type I error and power
study: agreement
replicates: 2000
shareTrials: true
trial:
  participants: 150
  visits: [4, 8, 12]
  exposure: 3
  rates: [1.715, 1.540, 1.448]
  rateRatios: [0.909, 0.650, 0.600]
  dispersion: [1.206, 1.037, 0.981]
  rho: 0.462
  covariateEffect: 0.6
  frailty: 0
  excessZeros: 0
dropout: {share: [0, 0.35, 0.20], activeArm: 0.2, covariate: 0.25, lastLogRate: 0.7}
analysis: {model: nb-glm}
compareWith: [{model: nb-gee}, {model: nb-glmm}]
seed: 2
