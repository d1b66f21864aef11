# The second simulation study of Burger, Lesaffre and Martina: estimates after imputation against the complete data.
title: Agreement between imputed and complete data
study: agreement
replicates: 150                       # for each of trueOmega
trial:
  participants: 150
  arms: [Placebo, Active]
  visits: [4, 8, 12]
  exposure: 3
  rates: [1.715, 1.540, 1.448]
  rateRatios: [0.909, 0.650, 0.600]
  dispersion: [1.206, 1.037, 0.981]
  correlation: ar1
  rho: 0.462
  covariate: x
  covariateEffect: 0.6
dropout:
  share: [0, 0.35, 0.20]              # of all participants, those who first go missing at each visit
  activeArm: 0.20                     # log odds ratios of leaving
  covariate: 0.25
  lastLogRate: 0.70
trueOmega: [0, 0.5, 1]                # what happens in the active arm after dropout
omega: [0, 0.5, 1]                    # what the imputations assume
imputations: 50
analysis: {model: nb-glm}
seed: 1
