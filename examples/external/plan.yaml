title: Progabide in epilepsy (Thall and Vail 1990), with invented stopping visits, analysed in R
data: {file: ../epilepsy/trial.csv, participant: id, arm: arm, visit: period, count: seizures, exposure: weeks}
arms: {reference: placebo}
visits: [1, 2, 3, 4]
plannedExposure: 2
baseline: {count: baseline, exposure: 8}
covariates: [age]
trigger: {type: visit, column: stopped}
imputations: 20
analysis: {model: external}
