// One analysis: follows it as it runs, and offers its files and further questions.
import {addRules, get, hasToken, remove, request} from "./api.js";
import {action, alertBox, list} from "./controls.js";
import {gridForm, omegaSlider} from "./questions.js";

const pause = millis => new Promise(resolve => setTimeout(resolve, millis));

function describe({state, progress, provisional}) {
  if (state === "running" && progress.datasets > 0) {
    return `Analysed ${progress.analysed} of ${progress.datasets} completed datasets.${provisional.length ? " The estimates are provisional." : ""}`;
  }
  return {queued: "Waiting for its turn…", running: "Sampling the posterior…", waiting: "Waiting for your own analyses to be posted.", done: "Done.", failed: "Failed."}[state];
}

/** A part of the page that is only redrawn when its content changes, so that focus and open tables stay. */
function region(properties, draw) {
  const element = el("div", properties);
  let shown;
  element.update = content => {
    if (shown !== (shown = JSON.stringify(content))) draw(element, content);
  };
  return element;
}

const texts = (properties, draw) => region(properties, (element, content) => element.replaceChildren(...draw(content).filter(Boolean)));

const figures = id => region({id, className: "figures"}, (element, all) => {
  element.replaceChildren(...all.map(() => el("figure")));
  all.forEach((figure, k) => showFigure(element.children[k], figure));
});

export function analysisView(view, id) {
  const heading = el("h1", {tabIndex: -1}, "Analysis");
  const state = el("p", {id: "state", role: "status"}, "Loading…");
  const bar = el("progress", {ariaLabel: "Progress"});
  const [failure, box] = [alertBox(), alertBox()];
  const answer = texts({}, sentences => sentences.map(sentence => el("p", {className: "lead"}, sentence)));
  const warnings = texts({}, items => [list("warnings", items)]);
  const findings = texts({id: "findings"}, items => [list("findings", items)]);
  const [forests, surfaces] = [figures("forests"), figures("surfaces")];
  const fileUrl = name => `v1/results/${id}/files/${name}`;
  const files = texts({id: "files", className: "actions"}, names => [
    names.includes("report.html") && !hasToken() && el("a", {className: "action primary", href: fileUrl("report.html"), target: "_blank"}, "Open the report"),
    ...names.map(name => action(name, box, async () => saveFile(name.replace("/", "-"), await (await request(fileUrl(name))).blob()))),
  ]);
  let [fit, wanted, following] = [undefined, 1, false];

  async function add(rules) {
    wanted = Math.max(wanted, await addRules(id, rules));
    follow();
  }

  const [slider, updateSlider] = omegaSlider(add);
  const gridState = el("p", {ariaHidden: "true"});
  const questions = el("div", {hidden: true}, el("h2", {}, "Another omega"), slider, el("h2", {}, "Tipping point"), gridForm(add), gridState, findings, surfaces);
  const deleting = action("Cancel and delete", box, async () => (await remove(id, heading.textContent)) && (location.hash = "#/analyses"), "danger");
  // The plan is fetched as text, since a seed can have more digits than a JavaScript number.
  const plan = action("plan.json", box, async () => {
    const exact = JSON.parse((await (await request(`v1/fits/${id}`)).text()).replace(/"seed":(-?\d{16,})/, '"seed":"$1"'));
    saveFile("plan.json", new Blob([JSON.stringify(exact.plan, null, 2)], {type: "application/json"}));
  });
  view.append(heading, state, bar, failure, answer, forests, warnings, questions, el("h2", {}, "Files"), files, el("div", {className: "actions"}, plan, deleting), box);

  /** Returns whether there is more to wait for. */
  async function refresh() {
    if (!fit || fit.revision < wanted) fit = await get(`v1/fits/${id}`);
    wanted = Math.max(wanted, fit.revision);
    document.title = heading.textContent = fit.title ?? fit.plan?.data.file ?? "Analysis";
    const result = await get(`v1/results/${id}`).catch(error => {
      if (error.status !== 404) throw error;
      fit = undefined;
    });
    if (!result) return true;
    const drawn = await get(`v1/results/${id}/figures`);
    const busy = ["queued", "running"].includes(result.state) || result.revision < wanted;
    state.textContent = result.revision < wanted ? "Working…" : describe(result);
    gridState.textContent = result.rules.some(rule => rule.grid && rule.state === "running") ? state.textContent : "";
    bar.hidden = !busy;
    if (result.progress.datasets > 0) bar.value = result.progress.analysed / result.progress.datasets;
    deleting.textContent = busy ? "Cancel and delete" : "Delete";
    failure.textContent = result.cause ?? "";
    questions.hidden = result.summaries.length === 0;
    answer.update(drawn.answer);
    forests.update([...drawn.estimands, ...drawn.forests]);
    surfaces.update(drawn.tipping);
    warnings.update(result.warnings.length ? result.warnings : fit.warnings);
    findings.update(result.tipping);
    files.update(result.files);
    if (fit.plan) updateSlider({...result, fit});
    return busy || result.state === "waiting";
  }

  async function follow() {
    if (following) return;
    following = true;
    for (let more = true, wait = 200; more && view.isConnected; wait = Math.min(2000, wait * 1.05)) {
      const asked = wanted;
      try {
        more = (await refresh()) || wanted > asked;
      } catch (error) {
        more = !(error.status < 500);
        state.textContent = more ? `${error.message} Trying again…` : error.message;
        bar.hidden = !more;
      }
      if (more) await pause(wait);
    }
    following = false;
  }

  follow();
}
