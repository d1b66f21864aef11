data: {file: ../epilepsy/trial.csv, participant: id, arm: arm, visit: period, count: seizures, exposure: weeks}
arms: {reference: placebo}
visits: [1, 2, 3, 4]
plannedExposure: 2
baseline: {count: baseline, exposure: 8}
outcome: {name: seizures, unit: weeks, per: 4}
trigger: {type: visit, column: stopped}
estimands:
  - {name: percent, summary: percent-change-shift}
  - {name: responders, summary: responder-odds-ratio, reduction: 25, triggered: failure}
rules:
  - {name: continues, omega: 0}
  - {name: j2r, omega: 1}
analysis: {model: nb-gee}
