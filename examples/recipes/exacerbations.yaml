data: {file: exacerbations.csv, participant: id, arm: arm, count: {year: exacerbations}, exposure: {year: days}}
arms: {reference: Placebo}
visits: [year]
plannedExposure: 365
outcome: {name: exacerbations, unit: days, per: 365}
covariates:
  - {column: prior, transform: log}
trigger: {type: dropout, partialPeriod: complete}
estimands:
  - {name: annual, summary: rate-ratio}
rules:
  - {name: continues, omega: 0}
  - {name: j2r, omega: 1}
tippingPoint: {rateMultiplier: {from: 1, to: 5, steps: 9}}
analysis: {model: nb-glm}
