study: power
replicates: 1000
trial: {participants: 600, arms: [Placebo, Active], visits: [1], exposure: 1, rates: 1.8, rateRatios: 0.75, dispersion: 0.8}
dropout: {share: 0.25, partial: true}
imputationModel: {dependence: gamma-frailty}
rules:
  - {name: mar, omega: 0}
  - {name: j2r, omega: 1}
  - {name: cr, strategy: copy-reference}
imputations: 20
analysis: {model: nb-glm}
seed: 1
