// The parts of the form that say what is asked: the estimand, the rules and the models. The server validates every value.
import {checkboxes, field, given, group, input, select, showWhen} from "./controls.js";
import {applies, choicesOf, defaultOf, helpOf, selectFor} from "./plan-schema.js";

const OMEGA_WORDS = {0: "The effect continues", 0.5: "Half of the effect is lost", 1: "Jump to reference"};

/** The default rules, and then one for each strategy. */
const RULES = [
  ...defaultOf("rules").map(rule => [rule, OMEGA_WORDS[rule.omega] ?? rule.name]),
  ...choicesOf("rules[0].strategy").map(([strategy, words]) => [{name: strategy, strategy}, words]),
];

const lines = control => given(control)?.split("\n").map(line => line.trim()).filter(Boolean);

/** One estimand's fields. `columns` are those that could make subgroups. */
export function estimandFields(legend, name, columns) {
  const path = part => `estimands[0].${part}`;
  const key = part => [path(part)];
  const [named, summary] = [input(name), selectFor(path("summary"))];
  const visits = el("textarea", {rows: 2});
  const [per, reduction, margin] = [input(), input("50"), input()];
  const triggered = select([["", "Their imputed counts decide"], ...choicesOf(path("triggered"))]);
  const subgroup = select([["", "None"], ...columns]);
  const takes = part => () => applies(path(part), {summary: summary.value});
  const ifTaken = (part, control) => (takes(part)() ? given(control) : undefined);
  const conditional = [
    [field("For how many units of exposure", per, key("per"), "Such as 28, for a difference per 28 days. Empty means 1."), takes("per")],
    [field("Percent fall that makes a responder", reduction, key("reduction"), "From baseline. With 100, a responder has no events."), takes("reduction")],
    [field("Those who left", triggered, key("triggered")), takes("triggered")],
  ];
  const element = group(legend,
    field("Estimand's name", named, key("name")), field("Summary", summary, key("summary"), helpOf(path("summary"))),
    field("Over which visits", visits, key("visits"), "One on each line. Empty means all."), ...conditional.map(([one]) => one),
    field("Non-inferiority margin (optional)", margin, key("nullValue"), "Tested in place of no effect, such as 1.25 for a ratio."),
    columns.length > 0 && field("Subgroups (optional)", subgroup, key("subgroups")));
  showWhen([element], conditional);
  return {
    element,
    estimand: () => ({
      name: given(named), summary: summary.value, visits: lines(visits), per: ifTaken("per", per),
      reduction: ifTaken("reduction", reduction), triggered: ifTaken("triggered", triggered),
      nullValue: given(margin), subgroups: given(subgroup) && [subgroup.value],
    }),
  };
}

/** All that follows the description of the trial. */
export function analysisFields(columns) {
  const question = estimandFields("The question", "primary", columns);
  const rules = checkboxes("Assumptions about those who left", RULES, defaultOf("rules").length, ["rules"]);
  const variance = checkboxes("Intervals", choicesOf("pooling.variance"), 1, ["pooling.variance"]);
  const samples = input(defaultOf("pooling.bootstrap.samples"));
  const [margin, correlation, dispersion, effects] = ["margin", "correlation", "dispersion", "treatmentEffects"].map(key => selectFor(`imputationModel.${key}`));
  // An external analysis needs the user's own program, which this form cannot run.
  const model = select(choicesOf("analysis.model").filter(([value]) => value !== "external"), "nb-gee");
  const adam = select([["", "CSV"], ["true", "CSV and ADaM transport files"]]);
  const [title, imputations, seed] = [input(), input(defaultOf("imputations")), input(defaultOf("seed"))];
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
