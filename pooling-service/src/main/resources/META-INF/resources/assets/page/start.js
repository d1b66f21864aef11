// A new analysis: from the example, from an uploaded plan, or from a form that starts at the server's guesses.
import {request, upload} from "./api.js";
import {action, alertBox, attempt, field, form, group, input, select} from "./controls.js";
import {planForm} from "./plan-form.js";

async function example(name) {
  return new File([await (await request(`assets/example/${name}`)).blob()], name);
}

export function startView(view, caller) {
  const study = caller?.studies ? select(caller.studies) : input();
  const submit = async parts => (location.hash = `#/analysis/${(await upload("v1/fits", {...parts, study: study.value})).id}`);
  const [data, participants, plan] = ["data", "participants", "plan"].map(name => el("input", {type: "file", name}));
  const sheet = input();
  const mapping = el("div");
  const files = () => ({data: data.files[0], participants: participants.files[0]});
  let drafted;
  let latest = 0;

  function written() {
    const sections = drafted.plan();
    Object.assign(sections.data, {file: data.files[0].name, participants: participants.files[0]?.name, sheet: sheet.value || undefined});
    return new File([JSON.stringify(sections)], "plan.json");
  }

  async function draft() {
    const mine = ++latest;
    drafted = undefined;
    mapping.replaceChildren();
    if (!data.files[0] || plan.files[0]) return;
    const guesses = await upload(`v1/fits/drafts?sheet=${encodeURIComponent(sheet.value)}`, files());
    if (mine !== latest) return;
    drafted = planForm(guesses);
    mapping.replaceChildren(...drafted.groups);
  }

  async function run() {
    if (!data.files[0]) throw {problems: [{field: "data.file", message: "Choose a data file."}]};
    if (!plan.files[0] && !drafted) return draft();
    await submit({plan: plan.files[0] ?? written(), ...files()});
  }

  const whole = form("Run the analysis", run,
    group("Your trial",
      caller?.needsStudy && field("Study", study, ["study"], "Only its members will see the analysis."),
      field("Data file", data, ["data.file"], "CSV or other delimited text, Excel, SAS transport or sas7bdat."),
      field("Participant file (optional)", participants, ["data.participants"], "One row for each participant, such as ADSL."),
      field("Plan (optional)", plan, [], "YAML or JSON. Without one, a form appears below."),
      field("Sheet (optional)", sheet, ["data.sheet"], "When a workbook has several.")),
    mapping);
  [data, participants, plan, sheet].forEach(control => (control.onchange = () => attempt(whole, whole.box, null, draft)));

  const box = alertBox();
  document.title = "Countwise";
  view.append(
    el("h1", {tabIndex: -1}, "Does the result survive the patients who left?"),
    el("p", {}, "Countwise imputes missing counts under assumptions that you choose, such as a jump to the placebo arm's rate, and pools the rate ratios by Rubin's rules."),
    el("div", {className: "actions"},
      action("Try the example", box, async () => submit({plan: await example("plan.yaml"), data: await example("trial.csv")})),
      el("span", {className: "hint"}, "Seizure counts from Thall and Vail (1990). Nobody left that trial, so its stopping visits are invented.")),
    box, whole);
}
