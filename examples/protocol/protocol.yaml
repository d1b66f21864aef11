title: A simulated trial of two doses in haemophilia
analyses:
  bleeds: {plan: bleeds.yaml}
  joints:
    plan: bleeds.yaml
    with: {title: Joint bleeds, outcome: {name: joint bleeds}, data: {where: {PARAMCD: JOINT}}}
# Each dose starts with half of alpha. Its joint bleeds are tested after all its bleeds, and then pass their share to the other dose.
testing:
  alpha: 0.05
  procedure: graph
  hypotheses:
    - {name: H1, analysis: bleeds, estimand: total, arm: High, weight: 0.5, passes: {H3: 1}}
    - {name: H2, analysis: bleeds, estimand: total, arm: Low, weight: 0.5, passes: {H4: 1}}
    - {name: H3, analysis: joints, estimand: total, arm: High, weight: 0, passes: {H2: 1}}
    - {name: H4, analysis: joints, estimand: total, arm: Low, weight: 0, passes: {H1: 1}}
