# Complete trials from the model, so that every flag is a false alarm.
title: Flags raised by the model checks
study: checks
replicates: 500
trial:
  participants: 150
  visits: [4, 8, 12]
  exposure: 3
  rates: 1.6
  rateRatios: 0.85
  dispersion: 1
  correlation: ar1
  rho: 0.5
  covariateEffect: 0.6
  excessZeros: 0
seed: 3
