data:
  file: heart-failure.csv
  participant: id
  arm: trt
  start: entry
  day: time
  timeUnit: years
  status: {column: status, event: [1], death: [2]}
arms: {reference: 0, labels: {0: Usual care, 1: Exercise}}
visits:
  - {label: Months 1-6, days: [1, 182]}
  - {label: Months 7-12, days: [183, 365]}
  - {label: Months 13-18, days: [366, 547]}
  - {label: Months 19-24, days: [548, 730]}
outcome: {name: admissions, unit: days, per: 365}
trigger: {type: dropout, partialPeriod: complete}
imputationModel: {dependence: gamma-frailty, treatmentEffects: common}
estimands:
  - {name: total, summary: rate-ratio, estimator: lwyy, death: event}
  - {name: first, summary: first-event-hazard-ratio, test: log-rank, death: event}
  - {name: alive, summary: rate-ratio}
rules:
  - {name: continues, omega: 0}
  - {name: j2r, omega: 1}
analysis: {model: nb-gee}
