data: {file: migraine.csv, participant: id, arm: arm, visit: month, count: headaches, exposure: recorded}
arms: {reference: Placebo}
visits: [1, 2, 3]
plannedExposure: 28
baseline: {visit: 0}
outcome: {name: migraine days, unit: days, per: 28}
imputationModel: {margin: beta-binomial, correlation: ar1-exchangeable}
estimands:
  - {name: change, summary: change-difference, per: 28}
  - {name: halved, summary: responder-difference, reduction: 50}
rules:
  - {name: continues, omega: 0}
  - {name: copy, strategy: copy-reference}
analysis: {model: nb-gee}
