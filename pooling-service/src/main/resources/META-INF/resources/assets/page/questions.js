// More questions to a stored fit: one omega, a tipping grid or an estimand. All are post hoc.
import {estimandFields} from "./analysis-fields.js";
import {alertBox, attempt, field, form, group, input} from "./controls.js";

/** Three decimals, or three significant digits for a number below 0.1. */
const brief = value => (value == null ? "" : value && Math.abs(value) < 0.1 ? Number(value).toPrecision(3) : Number(value).toFixed(3));
const pValue = p => (p == null ? "" : p < 0.0001 ? "<0.0001" : p.toFixed(4));

/** Under one rule: the estimands among all participants or, without any, the rate ratios by visit. */
function underRule(result, name) {
  const level = `${Number((100 * result.fit.plan.pooling.confidence).toPrecision(6))}%`;
  const rule = name + (result.rules.find(one => one.name === name)?.postHoc ? " (post hoc)" : "");
  const rows = result.estimands.filter(row => row.rule === name && row.subgroup === "");
  const ends = [`Lower ${level}`, `Upper ${level}`, "p-value"];
  // An estimand that was added later is post hoc under every rule, and with the observed counts too.
  const added = e => result.estimands.every(row => row.estimand !== e.estimand || row.postHoc);
  const estimand = e => `${e.estimand}${added(e) ? " (post hoc)" : ""}: ${e.summary.replaceAll("-", " ")}`;
  const method = e => e.method + (e.test === "wald" ? "" : `, ${e.test} test`);
  if (rows.length) {
    return {
      labels: 4, header: ["Rule", "Estimand", "Arms", "Method", "Value", ...ends],
      rows: rows.map(e => [rule, estimand(e), `${e.arm} against ${e.versus}`, method(e), ...[e.value, e.lower, e.upper].map(brief), pValue(e.pValue)]),
    };
  }
  const summary = result.summaries.find(one => one.rule === name);
  return summary && {
    labels: 3, header: ["Rule", "Arm", "Visit", "Rate ratio", ...ends],
    rows: summary.estimates.map(e => [rule, e.arm, e.visit, ...[e.rateRatio, e.rateRatioLower, e.rateRatioUpper].map(brief), pValue(e.pValue)]),
  };
}

/** `add` posts rules. Returns the element, and what to call with each new result. */
export function omegaSlider(add) {
  const slider = el("input", {type: "range", min: 0, max: 1, step: 0.05, value: 0.5});
  const labelled = field("", slider, [], "The share of the treatment effect that those who left lose: 0 keeps it, and 1 jumps to the reference arm.");
  const answer = el("div", {id: "omega-answer", ariaLive: "polite"});
  const box = alertBox();
  let [result, asking, moved, shown] = [undefined, false, false, undefined];
  const omega = () => Number(slider.value);

  /** A plain omega rule that the analysis has answers as well as a new one. */
  const existing = () => result?.fit.revisions.flatMap(revision => revision.rules)
    .find(rule => rule.omega === omega() && !rule.by && !rule.rateMultiplier && result.rules.some(one => one.name === rule.name))?.name;

  function show() {
    labelled.firstChild.textContent = `Omega: ${omega().toFixed(2)}`;
    const name = existing() ?? `omega-${omega()}`;
    const content = (result && underRule(result, name)) ?? result?.rules.find(rule => rule.name === name)?.cause ?? (moved ? "Working…" : "Move the slider to ask.");
    if (shown !== (shown = JSON.stringify(content))) answer.replaceChildren(content.rows ? dataTable(content) : el("p", {}, content));
    moved &&= !content.rows;
  }

  /** Asks at once. Every answer is stored, so of the moves that follow within a moment, only the last is asked. */
  async function ask() {
    if (asking || existing()) return;
    asking = true;
    const asked = omega();
    await attempt(box, box, null, () => add({rules: [{name: `omega-${asked}`, omega: asked}]}));
    await new Promise(resolve => setTimeout(resolve, 250));
    asking = false;
    if (omega() !== asked) ask();
  }

  slider.oninput = () => {
    moved = true;
    show();
  };
  slider.onchange = ask;
  return [el("div", {}, labelled, box, answer), latest => {
    result = latest;
    show();
  }];
}

export function estimandForm(add, plan) {
  const columns = [...plan.covariates.filter(one => one.type === "categorical").map(one => one.column), ...plan.data.keep];
  const {element, estimand} = estimandFields("Estimand", "added", [...new Set(columns)]);
  return form("Estimate it", () => add({estimands: [estimand()]}), element);
}

export function gridForm(add) {
  const [omegaSteps, largest, multiplierSteps] = [input("11"), input("3"), input("5")];
  return form("Find the tipping point", () => {
    const [steps, to, rows] = [omegaSteps, largest, multiplierSteps].map(control => control.value.trim());
    const multiplies = to !== "" && Number(to) !== 1;
    const name = (multiplies ? `omega${steps}-times${to}-by${rows}` : `omega${steps}`).replace(/[^\w.-]/g, "");
    return add({tippingPoint: {name, omega: {from: 0, to: 1, steps}, rateMultiplier: multiplies ? {from: 1, to, steps: rows} : undefined}});
  }, group("Grid",
    field("Steps of omega, from 0 to 1", omegaSteps, ["tippingPoint.omega"]),
    field("Largest rate multiplier", largest, ["tippingPoint.rateMultiplier.to"], "On the active arms' imputed rates. With 1, omega alone varies."),
    field("Steps of the multiplier", multiplierSteps, ["tippingPoint.rateMultiplier"])));
}
