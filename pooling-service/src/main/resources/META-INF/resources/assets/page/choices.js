// The parts of the form that say what is asked: the estimand, the rules and the models. The server validates every value.
import {checkboxes, field, given, group, input, select, showWhen} from "./controls.js";

const SUMMARIES = [
  ["rate-ratio", "Rate ratio over the period"], ["rate-difference", "Difference in rates"], ["change-difference", "Difference in the change from baseline"],
  ["responder-odds-ratio", "Odds ratio of responding"], ["responder-difference", "Difference in the proportion responding"],
  ["percent-change-shift", "Shift in the percent change"], ["visit-rate-ratio", "Rate ratio at one visit"],
];

const RULES = [
  [{name: "assigned", omega: 0}, "The effect continues"], [{name: "intermediate", omega: 0.5}, "Half of the effect is lost"], [{name: "j2r", omega: 1}, "Jump to reference"],
  ...["Copy reference", "Copy increments", "Last mean carried forward", "Return to baseline", "Retrieved dropout"]
    .map(label => [label.toLowerCase().replaceAll(" ", "-"), label]).map(([strategy, label]) => [{name: strategy, strategy}, label]),
];

const lines = control => given(control)?.split("\n").map(line => line.trim()).filter(Boolean);

/** One estimand's fields. `columns` are those that could make subgroups. */
export function estimandFields(legend, name, columns) {
  const [named, summary] = [input(name), select(SUMMARIES)];
  const visits = el("textarea", {rows: 2});
  const [per, reduction, margin] = [input(), input("50"), input()];
  const triggered = select([["", "Their imputed counts decide"], ["failure", "They are no responders"]]);
  const subgroup = select([["", "None"], ...columns]);
  const key = part => [`estimands[0].${part}`];
  const responder = () => summary.value.startsWith("responder");
  const hasUnit = () => ["rate-difference", "change-difference"].includes(summary.value);
  const conditional = [
    [field("For how many units of exposure", per, key("per"), "Such as 28, for a difference per 28 days. Empty means 1."), hasUnit],
    [field("Percent fall that makes a responder", reduction, key("reduction"), "From baseline. With 100, a responder has no events."), responder],
    [field("Those who left", triggered, key("triggered")), responder],
  ];
  const element = group(legend,
    field("Estimand's name", named, key("name")), field("Summary", summary, key("summary"), "The one number that compares two arms."),
    field("Over which visits", visits, key("visits"), "One on each line. Empty means all."), ...conditional.map(([one]) => one),
    field("Non-inferiority margin (optional)", margin, key("nullValue"), "Tested in place of no effect, such as 1.25 for a ratio."),
    columns.length > 0 && field("Subgroups (optional)", subgroup, key("subgroups")));
  showWhen([element], conditional);
  return {
    element,
    estimand: () => ({
      name: given(named), summary: summary.value, visits: lines(visits), per: hasUnit() ? given(per) : undefined,
      reduction: responder() ? given(reduction) : undefined, triggered: responder() ? given(triggered) : undefined,
      nullValue: given(margin), subgroups: given(subgroup) && [subgroup.value],
    }),
  };
}

/** All that follows the description of the trial. */
export function analysisFields(columns) {
  const question = estimandFields("The question", "primary", columns);
  const rules = checkboxes("Assumptions about those who left", RULES, 3, ["rules"]);
  const variance = checkboxes("Intervals", [["rubin", "Rubin's: the convention"], ["anchored", "Information-anchored"], ["bootstrap", "Bootstrap: slower"]], 1, ["pooling.variance"]);
  const samples = input("1000");
  const margin = select([["negative-binomial", "Negative binomial"], ["zero-inflated", "Zero-inflated: further zeros"], ["beta-binomial", "Beta-binomial: days out of those recorded"]]);
  const correlation = select([["ar1", "AR(1): fades with distance"], ["ar1-exchangeable", "AR(1) that fades to a floor"], "exchangeable", "unstructured", "independent"]);
  const [dispersion, effects] = [0, 1].map(() => select([["per-visit", "One for each visit"], ["common", "One for all visits"]]));
  const model = select([["nb-gee", "Sandwich variance (nb-gee)"], ["nb-glmm", "Mixed model (nb-glmm)"], ["nb-glm", "Independent visits (nb-glm)"]]);
  const adam = select([["", "CSV"], ["true", "CSV and ADaM transport files"]]);
  const [title, imputations, seed] = [input(), input("50"), input("1")];
  const resampled = () => variance.chosen().includes("bootstrap");
  const samplesField = field("Bootstrap samples", samples, ["pooling.bootstrap"]);
  const groups = [
    question.element,
    group("Assumptions and intervals", rules.element, variance.element, samplesField),
    group("The model that imputes",
      field("Distribution of a count", margin, ["imputationModel.margin"]), field("Correlation between visits", correlation, ["imputationModel.correlation"]),
      field("Dispersion", dispersion, ["imputationModel.dispersion"]), field("Treatment effect", effects, ["imputationModel.treatmentEffects"])),
    group("The run",
      field("Title (optional)", title, ["title"]), field("Model for the ratios by visit", model, ["analysis"]), field("Imputations", imputations, ["imputations"]),
      field("Seed", seed, ["seed"]), field("Completed data", adam, ["output"])),
  ];
  showWhen(groups, [[samplesField, resampled]]);
  return {
    groups,
    title: () => given(title),
    plan: () => ({
      imputationModel: {margin: margin.value, correlation: correlation.value, dispersion: dispersion.value, treatmentEffects: effects.value},
      rules: rules.chosen(),
      estimands: [question.estimand()],
      imputations: given(imputations),
      analysis: {model: model.value},
      pooling: {variance: variance.chosen(), bootstrap: resampled() ? {samples: given(samples)} : undefined},
      output: adam.value ? {adam: true} : undefined,
      seed: given(seed),
    }),
  };
}
