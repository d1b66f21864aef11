# Each trial's parameters are drawn from the priors, which are narrow enough to give realistic counts.
title: Simulation-based calibration
study: calibration
replicates: 1000
trial:
  participants: 40
  visits: [1, 2, 3]
  exposure: 2
  correlation: ar1
  priors: {coefficientVariance: 0.25, logDispersionVariance: 0.25}
dropout: {share: [0, 0.2, 0.15], activeArm: 0.2, covariate: 0.25, lastLogRate: 0.7}
imputationModel: {correlation: ar1, priors: {coefficientVariance: 0.25, logDispersionVariance: 0.25}}
sampler: {method: auto}
seed: 1
