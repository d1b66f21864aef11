// One analysis: follows it as it runs, and offers its files and further questions.
import {addRules, get, hasToken, remove, removeRule, request, storedPlan} from "./api.js";
import {action, alertBox, list} from "./controls.js";
import {estimandForm, gridForm, omegaSlider} from "./questions.js";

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

/** The names of what was added after the fit, and still stands. */
function postHoc({rules, estimands}, fit) {
  const planned = (fit.plan?.estimands ?? [{name: "overall"}]).map(one => one.name);
  const asked = fit.revisions.slice(1).flatMap(revision => revision.estimands ?? []).map(one => one.name);
  return [...new Set([...rules.filter(rule => rule.postHoc).map(rule => rule.name),
    ...estimands.map(row => row.estimand).filter(name => asked.includes(name) || !planned.includes(name))])];
}

export function analysisView(view, id) {
  const heading = el("h1", {tabIndex: -1}, "Analysis");
  const state = el("p", {id: "state", role: "status"}, "Loading…");
  const bar = el("progress", {ariaLabel: "Progress"});
  const [failure, box, removalBox] = [alertBox(), alertBox(), alertBox()];
  const answer = texts({id: "answer"}, ({sentences, table, concerns}) => [
    ...sentences.map(sentence => el("p", {className: "lead"}, sentence)), table && dataTable(table),
    table && el("h2", {}, "What to worry about"), table && list("warnings", concerns),
  ]);
  const key = texts({id: "rules"}, table => (table ? [el("h2", {}, "By rule"), dataTable(table)] : []));
  const trial = texts({id: "trial"}, tables => [tables.length > 0 && el("h2", {}, "The trial as it was understood"),
    ...tables.flatMap(({caption, table}) => [el("p", {className: "caption"}, caption), dataTable(table)])]);
  const warnings = texts({}, items => [items.length > 0 && el("h2", {}, "Warnings"), list("warnings", items)]);
  const findings = texts({id: "findings"}, items => [list("findings", items)]);
  const [forests, byVisit, surfaces] = [figures("forests"), figures("by-visit"), figures("surfaces")];
  const download = (name, path) => async () => saveFile(name, await (await request(`v1/results/${id}/${path}`)).blob());
  const main = texts({className: "actions"}, ready => (ready ? [
    !hasToken() && el("a", {className: "action primary", href: `v1/results/${id}/files/report.html`, target: "_blank"}, "Open the report"),
    action("Download everything", box, download(`${id}.zip`, "files.zip")),
  ] : []));
  const files = texts({id: "files", className: "actions"}, names => names.map(name => action(name, box, download(name.replace("/", "-"), `files/${name}`))));
  let [fit, wanted, following] = [undefined, 1, 0];

  function changed(revision) {
    wanted = Math.max(wanted, revision);
    follow();
  }

  const add = async rules => changed(await addRules(id, rules));
  const explore = el("h2", {tabIndex: -1}, "Explore, post hoc");
  const added = texts({id: "added", className: "actions"}, names => names.map(name => action(`Remove ${name}`, removalBox, async () => {
    changed(await removeRule(id, name));
    explore.focus();
  }, "danger")));
  const [slider, updateSlider] = omegaSlider(add);
  const gridState = el("p", {ariaHidden: "true"});
  const another = el("div");
  const questions = el("div", {hidden: true}, explore,
    el("p", {}, "What you add here is marked post hoc everywhere, and never changes the conclusion above."), added, removalBox,
    el("h3", {}, "Another omega"), slider, el("h3", {}, "Tipping point"), gridForm(add), gridState, findings, surfaces, el("h3", {}, "Another estimand"), another);
  const deleting = action("Cancel and delete", box, async () => (await remove(id, heading.textContent)) && (location.hash = "#/analyses"), "danger");
  const plan = action("plan.json", box, async () =>
    saveFile("plan.json", new Blob([JSON.stringify((await storedPlan(id)).plan, null, 2)], {type: "application/json"})));
  view.append(heading, state, bar, failure,
    el("div", {className: "actions"}, main, el("a", {className: "action", href: `#/again/${id}`}, "Edit and run again"), deleting), box,
    answer, key, forests, questions, trial, byVisit, warnings, el("h2", {}, "Files"), el("div", {className: "actions"}, files, plan));

  function showState(result, busy) {
    state.textContent = result.waitsFor ?? (result.revision < wanted ? "Working…" : describe(result));
    gridState.textContent = result.rules.some(rule => rule.grid && rule.state === "running") ? state.textContent : "";
    bar.hidden = !busy;
    if (result.progress.datasets > 0) bar.value = result.progress.analysed / result.progress.datasets;
    deleting.textContent = busy ? "Cancel and delete" : "Delete";
    failure.textContent = result.cause ?? "";
    warnings.update(result.warnings.length ? result.warnings : fit.warnings);
    main.update(result.files.length > 0);
    files.update(result.files);
    added.update(postHoc(result, fit));
    if (fit.plan) updateSlider({...result, fit});
    if (fit.plan && !another.firstChild) another.append(estimandForm(add, fit.plan));
  }

  function draw(drawn) {
    const isMap = figure => !figure.series.some(series => series.mark === "intervals");
    answer.update({sentences: drawn.answer, table: drawn.table, concerns: drawn.concerns});
    key.update(drawn.rules ?? null);
    forests.update(drawn.estimands.filter(figure => !isMap(figure)));
    findings.update(drawn.findings);
    const maps = drawn.estimands.filter(isMap);
    surfaces.update(maps.length ? maps : drawn.tipping);
    byVisit.update([...drawn.forests, ...(maps.length ? drawn.tipping : [])]);
    trial.update(drawn.trial);
  }

  /** The server holds the request until the wanted revision has ended, or for a second. Returns whether there is more to wait for. */
  async function refresh(current) {
    const [result, fresh] = await Promise.all([
      get(`v1/results/${id}?revision=${wanted}&wait=1`).catch(error => (error.status === 404 ? undefined : Promise.reject(error))),
      fit?.revision >= wanted && fit.plan ? fit : get(`v1/fits/${id}`),
    ]);
    if (!current()) return false;
    fit = result && fresh;
    wanted = Math.max(wanted, fresh.revision);
    document.title = heading.textContent = fresh.title ?? fresh.plan?.data.file ?? "Analysis";
    if (!result) return true;
    const busy = ["queued", "running"].includes(result.state) || result.revision < wanted;
    // The slider's answer comes first, and the figures are drawn before the state says that all is done.
    if (fit.plan) updateSlider({...result, fit});
    const drawn = await get(`v1/results/${id}/figures`);
    if (!current()) return false;
    // A figure is drawn to the width of its place, which must be showing by then.
    questions.hidden = result.summaries.length === 0;
    draw(drawn);
    showState(result, busy);
    return busy || result.state === "waiting";
  }

  /** A new question ends the earlier round of asking, so that it never waits for that round's pause. */
  async function follow() {
    const round = ++following;
    const current = () => round === following && view.isConnected;
    for (let more = true, wait = 200; more && current(); wait = Math.min(2000, wait * 1.2)) {
      try {
        more = await refresh(current);
      } catch (error) {
        more = !(error.status < 500);
        state.textContent = more ? `${error.message} Trying again…` : error.message;
        bar.hidden = !more;
      }
      if (more) await pause(wait);
    }
  }

  follow();
}
