// A new analysis: from the example, from a plan as text, or from a form that starts at the server's guesses.
import {request, storedPlan, upload} from "./api.js";
import {action, alertBox, attempt, field, form, group, input, list, select} from "./controls.js";
import {planForm} from "./plan-form.js";
import {planText} from "./plan-text.js";

/** What this tab has sent, by analysis. The server keeps the validated trial, and not the files that it came from. */
const sent = new Map();

async function example(name) {
  return new File([await (await request(`assets/example/${name}`)).blob()], name);
}

function choose(control, file) {
  const chosen = new DataTransfer();
  if (file) chosen.items.add(file);
  control.files = chosen.files;
}

/** A byte order mark says which UTF it is. */
async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return new TextDecoder({255: "utf-16le", 254: "utf-16be"}[bytes[0]] ?? "utf-8").decode(bytes);
}

/** `earlier` is the id of an analysis whose plan is to be edited. */
export function startView(view, caller, earlier) {
  const study = caller?.studies ? select(caller.studies) : input();
  const [data, participants, plan] = ["data", "participants", "plan"].map(name => el("input", {type: "file", name}));
  const sheet = input();
  const text = el("textarea", {rows: 22, spellcheck: false, className: "plan"});
  const editor = field("The plan", text, [], "YAML or JSON. The chosen files stand in for any that it names. Empty it to use the form.");
  const [mapping, understood] = [el("div"), el("section", {id: "understood", hidden: true})];
  const files = () => ({data: data.files[0], participants: participants.files[0]});
  let drafted;
  let uploaded;
  let latest = 0;

  function formText() {
    const sections = drafted.plan();
    Object.assign(sections.data, {file: data.files[0].name, participants: participants.files[0]?.name, sheet: sheet.value || undefined});
    return planText(sections);
  }

  function edit(content) {
    text.value = content;
    return draft();
  }

  /** The form describes counts by visit. For a file in another layout, the server drafts the plan as text. */
  function offer({layout, plan: yaml}) {
    if (!layout) return [];
    const named = sheet.value ? yaml.replace(/^data:$/m, () => `data:\n  sheet: ${JSON.stringify(sheet.value)}`) : yaml;
    return [
      el("p", {}, `This file looks like ${layout}. The form below takes only counts by visit, so start from the drafted plan.`),
      action("Edit the drafted plan", whole.box, () => edit(named).then(() => text.focus()), "primary")
    ];
  }

  async function draft() {
    const mine = ++latest;
    drafted = undefined;
    mapping.replaceChildren();
    editor.hidden = !text.value;
    if (!data.files[0] || text.value) return;
    const guesses = await upload(`v1/fits/drafts?sheet=${encodeURIComponent(sheet.value)}`, files());
    if (mine !== latest) return;
    drafted = planForm(guesses);
    mapping.replaceChildren(...offer(guesses), ...drafted.groups, action("Edit the plan as text", whole.box, () => edit(formText()).then(() => text.focus())));
  }

  /** Hands the plan and the files to `send`, once there is a plan. A plan that was not edited goes byte for byte, which keeps its digest. */
  async function withParts(send) {
    if (!data.files[0]) throw {problems: [{field: "data.file", message: "Choose a data file."}]};
    if (!text.value && !drafted) return draft();
    await send({plan: uploaded?.text === text.value ? uploaded.file : new File([text.value || formText()], "plan.yaml"), ...files()}).catch(error => {
      // A plan that the form wrote has no lines to speak of.
      if (!text.value) error.problems?.forEach(problem => (problem.message = problem.message.replace(/^the plan, line \d+: /, "")));
      throw error;
    });
  }

  async function submit(parts) {
    const {id} = await upload("v1/fits", {...parts, study: study.value});
    sent.set(id, parts);
    location.hash = `#/analysis/${id}`;
  }

  async function check(parts) {
    const {sections, warnings} = await upload("v1/checks", parts);
    const heading = el("h2", {tabIndex: -1}, "The trial as it was understood");
    understood.replaceChildren(...[heading, list("warnings", warnings),
      ...sections.flatMap(({lines, table}) => [...lines.map(line => el("p", {}, line)), table && dataTable(table)])].filter(Boolean));
    understood.hidden = false;
    heading.focus();
  }

  async function open(file) {
    await edit(file ? await textOf(file) : "");
    uploaded = file && {file, text: text.value};
  }

  async function reopen() {
    const parts = sent.get(earlier);
    choose(data, parts?.data);
    choose(participants, parts?.participants);
    const stored = await storedPlan(earlier);
    study.value = stored.study ?? study.value;
    await (parts ? open(parts.plan) : edit(planText(stored.plan)));
  }

  const whole = form("Run the analysis", () => withParts(submit),
    group("Your trial",
      caller?.needsStudy && field("Study", study, ["study"], "Only its members will see the analysis."),
      field("Data file", data, ["data.file"], "CSV or other delimited text, Excel, SAS or Dataset-JSON."),
      field("Participant file (optional)", participants, ["data.participants"], "One row for each participant, such as ADSL."),
      field("Plan (optional)", plan, [], "YAML or JSON. Without one, a form appears below."),
      field("Sheet (optional)", sheet, ["data.sheet"], "When a workbook has several.")),
    editor, mapping);
  const checking = el("button", {type: "button", className: "action"}, "Check the trial");
  checking.onclick = () => attempt(whole, whole.box, checking, () => withParts(check));
  whole.lastChild.prepend(checking);
  editor.hidden = true;
  [data, participants, sheet].forEach(control => (control.onchange = () => attempt(whole, whole.box, null, draft)));
  plan.onchange = () => attempt(whole, whole.box, null, () => open(plan.files[0]));
  text.onchange = () => text.value || attempt(whole, whole.box, null, draft);
  // What was understood of another plan must not stay beside this one.
  whole.addEventListener("input", () => (understood.hidden = true));

  const box = alertBox();
  document.title = "Countwise";
  view.append(...(earlier
    ? [el("h1", {tabIndex: -1}, "Edit and run again"),
      el("p", {}, "This makes a new analysis, and leaves the earlier one as it is.", !sent.has(earlier) && " The server does not keep your files, so choose them again.")]
    : [el("h1", {tabIndex: -1}, "Does the result survive the patients who left?"),
      el("p", {}, "Countwise fills in missing counts under assumptions that you choose, such as a jump to the placebo arm's rate, and shows how the trial's answer moves."),
      el("div", {className: "actions"},
        action("Try the example", box, async () => submit({plan: await example("plan.yaml"), data: await example("trial.csv")})),
        el("span", {className: "hint"}, "Seizure counts from Thall and Vail (1990). Nobody left that trial, so its stopping visits are invented."))]),
  box, whole, understood);
  if (earlier) attempt(box, box, null, reopen);
}
