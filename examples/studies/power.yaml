# How many participants does a one-year exacerbation trial need, if a quarter of them leave?
title: Size of an exacerbation trial
study: power
targetPower: 0.9                      # or list the sizes: trial.participants: [400, 500, 600]
replicates: 1000                      # trials near each size that is found
trial:
  arms: [Placebo, Active]
  visits: [1]
  exposure: 1                         # years
  rates: 1.8
  rateRatios: 0.65
  dispersion: 0.8
dropout: {share: 0.25, partial: true} # each leaves partway through the year
imputationModel: {dependence: gamma-frailty}
rules:
  - {name: continues, omega: 0}
  - {name: cr, strategy: copy-reference}
  - {name: j2r, omega: 1}
imputations: 20
analysis: {model: nb-glm}
seed: 1
