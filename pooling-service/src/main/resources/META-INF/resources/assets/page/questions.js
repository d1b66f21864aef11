// More questions to a stored fit: one omega, or a tipping grid.
import {alertBox, attempt, field, form, group, input} from "./controls.js";

/** `add` posts rules. Returns the element, and what to call with each new result. */
export function omegaSlider(add) {
  const slider = el("input", {type: "range", min: 0, max: 1, step: 0.05, value: 0.5});
  const labelled = field("", slider, [], "The share of the treatment effect that is lost from the trigger onward: 0 keeps it, and 1 jumps to the reference arm.");
  const answer = el("div", {id: "omega-answer", ariaLive: "polite"});
  const box = alertBox();
  let [result, timer, moved] = [undefined, 0, false];
  const omega = () => Number(slider.value);

  /** A plain omega rule that the analysis already has answers as well as a new one. */
  const existing = () => result?.fit.revisions.flatMap(revision => revision.rules)
    .find(rule => rule.omega === omega() && !rule.by && !rule.rateMultiplier)?.name;

  function show() {
    labelled.firstChild.textContent = `Omega: ${omega().toFixed(2)}`;
    const name = existing() ?? `omega-${omega()}`;
    const summary = result?.summaries.find(one => one.rule === name);
    const level = `${Number((100 * result?.fit.plan.pooling.confidence).toPrecision(6))}%`;
    const waiting = result?.rules.find(rule => rule.name === name)?.cause ?? (moved ? "Working…" : "Move the slider to ask.");
    answer.replaceChildren(!summary ? el("p", {}, waiting) : dataTable({
      labels: 3,
      header: ["Rule", "Arm", "Visit", "Rate ratio", `Lower ${level}`, `Upper ${level}`, "p-value"],
      rows: summary.estimates.map(e => [name, e.arm, e.visit, ...[e.rateRatio, e.rateRatioLower, e.rateRatioUpper].map(x => Number(x).toFixed(3)),
        e.pValue < 0.0001 ? "<0.0001" : e.pValue.toFixed(4)]),
    }));
  }

  slider.oninput = () => {
    moved = true;
    clearTimeout(timer);
    show();
  };
  // Every answer is stored, so a run of key presses asks only once.
  slider.onchange = () => {
    clearTimeout(timer);
    timer = setTimeout(() => existing() || attempt(box, box, null, () => add({rules: [{name: `omega-${omega()}`, omega: omega()}]})), 400);
  };
  return [el("div", {}, labelled, box, answer), latest => {
    result = latest;
    show();
  }];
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
