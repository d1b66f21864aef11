title: Recurrences of bladder tumours (Veterans Administration trial)
data:
  file: recurrences.csv
  participants: patients.csv
  participant: id
  arm: treatment
  day: month
  followUp: followup
arms: {reference: placebo}
visits:
  - {label: Year 1, days: [1, 12]}
  - {label: Year 2, days: [13, 24]}
  - {label: Year 3, days: [25, 36]}
outcome: {name: recurrences, unit: months, per: 12}
covariates:
  - {column: number, transform: log}
death: {column: died}
trigger: {type: dropout, partialPeriod: complete}
imputationModel: {treatmentEffects: common}
estimands:
  - {name: total, summary: rate-ratio}
rules:
  - {name: continues, omega: 0}
  - {name: j2r, omega: 1}
tippingPoint: {rateMultiplier: {from: 0.4, to: 2, steps: 9}}
imputations: 200
analysis: {model: nb-gee}
output: {submission: true}
seed: 1
