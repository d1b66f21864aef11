# The first simulation study of Burger, Lesaffre and Martina: fully observed trials from the model.
title: Recovery of the model's parameters
study: recovery
replicates: 300
trial:
  participants: 150
  arms: [Placebo, Active]
  visits: [4, 8, 12]
  exposure: 3
  rates: [1.715, 1.540, 1.448]        # in the reference arm, for one unit of exposure, at a covariate of zero
  rateRatios: [0.909, 0.851, 0.859]
  dispersion: [1.206, 1.037, 0.981]   # variance = mean + dispersion * mean^2
  correlation: ar1
  rho: 0.462
  covariate: x                        # standard normal
  covariateEffect: 0.6
seed: 1
