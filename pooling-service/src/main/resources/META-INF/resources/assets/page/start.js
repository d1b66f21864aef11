// A new analysis. What is checked and run is always the plan's text as it stands, with the chosen files.
import {Component, h} from "../vendor/preact.js";
import {request, storedFit, upload} from "./api.js";
import {idOf} from "./fields.js";
import {firstRows, focusField, formView, notice, summary, textView} from "./plan-views.js";
import {inFormWords} from "./state/messages.js";
import {Plan} from "./state/plan.js";
import {Action, DataTable, button, list, mayStart} from "./widgets.js";
/** @import {Files} from "./files.js" */
/** @import {Editor} from "./state/editor.js" */
/** @import {Problem} from "./state/messages.js" */

/** What this tab has sent, by analysis. The server keeps the validated trial, and not the files that it came from. @type {Map<string, {text: string, chosen: Files["chosen"]}>} */
const sent = new Map();

/** A byte order mark says which UTF it is. @param {File} file */
async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return new TextDecoder({255: "utf-16le", 254: "utf-16be"}[bytes[0]] ?? "utf-8").decode(bytes);
}

/** Opens a stored analysis's plan in the editor. @param {Editor} editor @param {Files} files @param {string} id */
export async function reopen(editor, files, id) {
  const [own, stored] = [sent.get(id), await storedFit(id)];
  if (!own && !stored.exactPlan) throw new Error("The server refused this request, and so has not kept its plan.");
  editor.open(own ? new Plan(own.text) : Plan.of(stored.exactPlan));
  Object.assign(files, {chosen: own?.chosen ?? {}, columns: []});
  sessionStorage.study = stored.study ?? "";
  files.read();
}

/**
 * `answer` is the server's last, with the plan and the files that it is about.
 * @extends {Component<{editor: Editor, files: Files, caller?: Caller}, {asText?: boolean, answer?: {text: string, chosen: object, problems?: Problem[], check?: any}}>}
 */
export class Start extends Component {
  componentDidMount() {
    document.title = "Countwise";
    this.props.editor.onChange = () => this.forceUpdate();
  }

  componentWillUnmount() {
    this.props.editor.onChange = () => {};
  }

  /** @param {{text: string, chosen: object}} asked */
  #isCurrent({text, chosen}) {
    return text === this.props.editor.plan.text && chosen === this.props.files.chosen && Boolean(/** @type {Element | undefined} */ (this.base)?.isConnected);
  }

  #study() {
    const own = this.props.caller?.studies;
    return !this.props.caller?.needsStudy ? "" : own && !own.includes(sessionStorage.study) ? own[0] : (sessionStorage.study ?? "");
  }

  /** Checks the plan, and runs it if asked to. An answer about a plan that has since changed is dropped. @param {boolean} run */
  async #send(run) {
    const {editor, files} = this.props;
    const asked = {text: editor.plan.text, chosen: files.chosen};
    const parts = {plan: new File([asked.text], "plan.yaml"), ...asked.chosen};
    try {
      if (files.missing().length) throw Object.assign(new Error("A file is missing."), {problems: files.missing()});
      const check = await upload("v1/checks", parts);
      if (!this.#isCurrent(asked)) throw new Error("The plan was changed while it was being checked, so nothing was done.");
      if (!run) return this.setState({answer: {...asked, check}}, () => document.getElementById("understood")?.focus());
      if (!(await mayStart(check.work))) return;
      const {id} = await upload("v1/fits", {...parts, study: this.#study()});
      sent.set(id, asked);
      if (this.#isCurrent(asked)) location.hash = `#/analysis/${id}`;
    } catch (error) {
      const {problems} = /** @type {{problems?: Problem[]}} */ (error);
      if (!problems?.length) throw error;
      if (this.#isCurrent(asked)) this.setState({answer: {...asked, problems}}, () => focusField(this.#problems()[0].field) || /** @type {HTMLElement} */ (document.querySelector("main .problems")).focus());
    }
  }

  /** The problems of the plan and the files as they now stand. @returns {Problem[]} */
  #problems() {
    const {editor, files} = this.props;
    const {answer, asText} = this.state;
    const standing = answer?.problems && this.#isCurrent(answer) ? answer.problems : [];
    return asText ? [...files.problems, ...standing] : inFormWords(editor.schema, [...files.problems, ...standing]);
  }

  async #example() {
    const [plan, data] = await Promise.all(["plan.yaml", "trial.csv"].map(async name => new File([await (await request(`assets/example/${name}`)).blob()], name)));
    this.props.editor.open(new Plan(await textOf(plan)));
    Object.assign(this.props.files, {chosen: {data}, columns: []});
    await this.props.files.read();
    await this.#send(true);
  }

  /** @param {string} key @param {string} label @param {string} hint @param {Problem[]} problems @param {(own: object) => any} control */
  #field(key, label, hint, problems, control) {
    const [id, own] = [idOf(key), problems.filter(problem => problem.field === key)];
    return h("div", {class: "field"}, h("label", {for: id}, label), control({id, "aria-describedby": `${id}-notes`, "aria-invalid": own.length > 0}),
      h("div", {id: `${id}-notes`}, h("p", {class: "hint"}, hint), own.map(problem => h("p", {class: "problem"}, problem.message))));
  }

  /** @param {Problem[]} problems */
  #files(problems) {
    const {editor, files, caller} = this.props;
    const picker = (/** @type {(file: File) => unknown} */ take, /** @type {File | undefined} */ shown) => (/** @type {object} */ own) => h("input", {
      ...own, type: "file",
      ref: (/** @type {any} */ control) => {
        const held = new DataTransfer();
        if (shown) held.items.add(shown);
        if (control && control.files[0] !== shown) control.files = held.files;
      },
      // A cancelled dialog chooses nothing, and a corrected file may have the same name.
      onClick: (/** @type {any} */ event) => (event.currentTarget.value = ""),
      onCancel: () => this.forceUpdate(),
      onChange: (/** @type {any} */ event) => event.currentTarget.files[0] && take(event.currentTarget.files[0]),
    });
    const again = (/** @type {string} */ key, /** @type {File | undefined} */ file) => (!file && editor.plan.get(["data", key]) ? `The plan names ${editor.plan.get(["data", key])}. Choose it here. ` : "");
    const keepStudy = (/** @type {any} */ event) => (sessionStorage.study = event.currentTarget.value);
    return h("div", {class: "fields"},
      caller?.needsStudy && this.#field("study", "Study", "Only its members will see the analysis.", problems, own => (caller.studies
        ? h("select", {...own, value: this.#study(), onChange: keepStudy}, caller.studies.map(name => h("option", null, name))) : h("input", {...own, value: this.#study(), onInput: keepStudy}))),
      this.#field("data.file", "Data file", `${again("file", files.chosen.data)}CSV or other delimited text, Excel, SAS, Parquet or Dataset-JSON.`, problems,
        picker(file => files.choose("data", file), files.chosen.data)),
      this.#field("data.participants", "Participant file (optional)", `${again("participants", files.chosen.participants)}One row for each participant, such as ADSL.`, problems, own => [
        picker(file => files.choose("participants", file), files.chosen.participants)(own),
        (files.chosen.participants || editor.plan.get(["data", "participants"])) && button("Do without it", () => files.choose("participants", undefined), {class: "link"}),
      ]),
      this.#field("data.sheet", "Sheet (optional)", "When a workbook has several.", problems, own => h("input", {
        ...own, disabled: Boolean(editor.plan.error), ref: (/** @type {any} */ control) => void (control && control !== document.activeElement && (control.value = editor.plan.get(["data", "sheet"]) ?? "")),
        onChange: (/** @type {any} */ event) => {
          editor.set(["data", "sheet"], event.currentTarget.value.trim() || undefined);
          files.read();
        },
      })),
      this.#field("plan", "Open a plan (optional)", "YAML or JSON. Without one, the plan starts from guesses.", problems, picker(async file => {
        editor.open(new Plan(await textOf(file)));
        files.read();
      }, undefined)));
  }

  render() {
    const {editor, files} = this.props;
    const {asText = false, answer} = this.state;
    const problems = this.#problems();
    const check = answer && this.#isCurrent(answer) && answer.check;
    const view = (/** @type {string} */ name, /** @type {boolean} */ text) => button(name, () => this.setState({asText: text}), {"aria-pressed": asText === text});
    return h("div", null,
      h("h1", {tabIndex: -1}, "Does the result survive the patients who left?"),
      h("p", null, "Countwise fills in missing counts under assumptions that you choose, such as a jump to the placebo arm's rate, and shows how the trial's answer moves."),
      h("div", {class: "actions"}, h(Action, {text: "Try the example", work: () => this.#example()}),
        h("span", {class: "hint"}, "Seizure counts from Thall and Vail (1990). Nobody left that trial, so its stopping visits are invented.")),
      h("h2", null, "Your trial"), this.#files(problems), h("p", {role: "status"}, files.reading && "Reading the file…"),
      h("div", {id: "first-rows"}, firstRows(editor.plan, files.firstRows)),
      h("div", {class: "actions"}, view("Form", false), view("Text", true),
        button("Undo", () => editor.undo(), {"aria-disabled": !editor.canUndo}),
        button("Download the plan", () => saveFile("plan.yaml", new Blob([editor.plan.text]))),
        button("Start again", () => {
          editor.open(new Plan(""));
          files.read();
        })),
      asText ? textView(editor) : (editor.plan.text.trim() || problems.length > 0) && formView({editor, columns: files.columns, problems}),
      summary(problems, !asText),
      h("div", {class: "actions"}, h(Action, {text: "Check the trial", work: () => this.#send(false)}), h(Action, {text: "Run the analysis", kind: "primary", work: () => this.#send(true)})),
      check && h("section", {id: "understood", tabIndex: -1, "aria-label": "The trial as it was understood"}, h("h2", null, "The trial as it was understood"), list("warnings", check.warnings),
        check.sections.map((/** @type {{lines: string[], table?: Table}} */ {lines, table}) => [lines.map(line => h("p", null, line)), table && h(DataTable, {table})])),
      notice(editor));
  }
}
