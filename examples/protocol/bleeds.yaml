title: All bleeds
data:
  file: trial.csv
  participant: USUBJID
  arm: TRT01P
  visit: AVISITN
  count: AVAL
  exposure: WEEKS
  where: {PARAMCD: BLEED}
outcome: {name: bleeds, unit: week}
arms: {reference: Placebo, active: [High, Low]}
visits: [1, 2, 3]
plannedExposure: 8
baseline: {visit: 0}
covariates:
  - {column: SEVERITY, reference: moderate}
trigger: {type: dropout}
rules:
  - {name: mar, omega: 0}
  - {name: half, omega: 0.5}
  - {name: j2r, omega: 1}
estimands:
  - {name: total, summary: rate-ratio, subgroups: [SEVERITY]}
imputations: 200
analysis: {model: nb-gee}
output: {submission: true}
seed: 301
