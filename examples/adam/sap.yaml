data:
  file: addiary.xpt
  participants: adsl.xpt
  participant: USUBJID
  arm: TRT01P
  visit: AVISITN
  count: AVAL
  exposure: DAYS
  where: {PARAMCD: INCONT, DTYPE: ""}
arms: {reference: Placebo}
visits: [4, 8, 12]
plannedExposure: 3
baseline: {visit: 0}
outcome: {name: incontinence episodes, unit: days}     # added
covariates:
  - {column: REGION}                                   # uncommented
trigger: {type: dropout}
rules:
  - {name: assigned, omega: 0}
  - {name: j2r, omega: 1}
estimands:                                             # changed
  - {name: primary, summary: change-difference, estimator: mmrm, visits: [12]}
analysis: {model: nb-gee}
output: {submission: true}                             # uncommented
