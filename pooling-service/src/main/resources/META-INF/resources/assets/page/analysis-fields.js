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
  const [estimator, test, freedom, subgroupModel] = ["estimator", "test", "degreesOfFreedom", "subgroupModel"].map(part => selectFor(path(part)));
  const [plus, strata, covariates, population] = [input(), el("textarea", {rows: 2}), el("textarea", {rows: 2}), el("textarea", {rows: 2})];
  const populationColumn = select([["", "Everybody"], ...columns]);
  const chosen = () => ({summary: summary.value, estimator: estimator.value});
  const takes = part => () => applies(path(part), chosen());

  /** Offers only the choices that go with the rest, and keeps the user's if it is one of them. */
  function narrow(part, control) {
    const [kept, allowed] = [control.value, choicesOf(path(part)).filter(([value]) => applies(path(part), chosen(), value))];
    control.replaceChildren(...allowed.map(([value, words]) => el("option", {value, selected: value === kept}, words)));
  }
  const narrowBoth = () => [["estimator", estimator], ["test", test]].forEach(([part, control]) => narrow(part, control));
  [summary, estimator].forEach(control => control.addEventListener("change", narrowBoth));
  narrowBoth();
  const unlessFirst = control => (control.selectedIndex > 0 ? control.value : undefined);
  const stratified = () => takes("strata")() && test.value !== "exact" && (estimator.value === "mantel-haenszel" || test.value !== "wald");
  const adjusted = () => takes("covariates")() && (estimator.value !== "hodges-lehmann" || test.value === "rank-ancova");
  const crossed = () => takes("subgroupModel")() && Boolean(given(subgroup));
  const limited = () => takes("where")() && Boolean(given(populationColumn));
  const ifTaken = (part, control) => (takes(part)() ? given(control) : undefined);
  const conditional = [
    [field("Estimator", estimator, key("estimator")), () => estimator.length > 1],
    [field("Test", test, key("test"), "It gives the p-value and the verdict."), () => test.length > 1],
    [field("Degrees of freedom", freedom, key("degreesOfFreedom")), takes("degreesOfFreedom")],
    [field("Strata (optional)", strata, key("strata"), "One column on each line."), stratified],
    [field("Adjusted for (optional)", covariates, key("covariates"), "One covariate on each line, with baseline for the baseline. Empty means all."), adjusted],
    [field("Added before the logarithm", plus, key("plus"), "Empty means 1."), takes("plus")],
    [field("For how many units of exposure", per, key("per"), "Such as 28, for a difference per 28 days. Empty means 1."), takes("per")],
    [field("Percent fall that makes a responder", reduction, key("reduction"), "From baseline. With 100, a responder has no events."), takes("reduction")],
    [field("Those who left", triggered, key("triggered")), takes("triggered")],
  ];
  const among = [
    [field("Subgroups' model", subgroupModel, key("subgroupModel")), crossed],
    [field("Population, by the column (optional)", populationColumn, key("where")), () => takes("where")() && columns.length > 0],
    [field("Its values", population, key("where"), "One on each line. Only those who have one of them are analysed."), limited],
  ];
  const element = group(legend,
    field("Estimand's name", named, key("name")), field("Summary", summary, key("summary"), helpOf(path("summary"))),
    field("Over which visits", visits, key("visits"), "One on each line. Empty means all."), ...conditional.map(([one]) => one),
    field("Non-inferiority margin (optional)", margin, key("nullValue"), "Tested in place of no effect, such as 1.25 for a ratio."),
    columns.length > 0 && field("Subgroups (optional)", subgroup, key("subgroups")), ...among.map(([one]) => one));
  showWhen([element], [...conditional, ...among]);
  return {
    element,
    estimand: () => ({
      name: given(named), summary: summary.value, visits: lines(visits), per: ifTaken("per", per),
      reduction: ifTaken("reduction", reduction), triggered: ifTaken("triggered", triggered),
      nullValue: given(margin), subgroups: given(subgroup) && [subgroup.value],
      estimator: unlessFirst(estimator), test: unlessFirst(test), plus: ifTaken("plus", plus),
      degreesOfFreedom: takes("degreesOfFreedom")() ? unlessFirst(freedom) : undefined,
      strata: stratified() ? lines(strata) : undefined, covariates: adjusted() ? lines(covariates) : undefined,
      subgroupModel: crossed() ? unlessFirst(subgroupModel) : undefined,
      where: limited() ? {[populationColumn.value]: lines(population) ?? []} : undefined,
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
