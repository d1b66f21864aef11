# ADaM files as SAS writes them: a BDS diary data set, and ADSL with one row for each participant.
title: Simulated overactive bladder trial, from ADaM files
data:
  file: addiary.xpt
  participants: adsl.xpt
  participant: USUBJID
  arm: TRT01P
  visit: AVISITN
  count: AVAL
  exposure: DAYS
  where: {PARAMCD: INCONT, DTYPE: ""}   # one parameter, without the rows that were carried forward
arms: {reference: Placebo}
visits: [4, 8, 12]
plannedExposure: 3
baseline: {visit: 0}
covariates:
  - {column: AGE, reference: under 65}
  - {column: SEX, reference: F}
  - {column: REGION, reference: Other}
trigger: {type: first-missing}
analysis: {model: nb-gee}
