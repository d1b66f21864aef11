// One analysis: follows it as it runs, and offers its files and further questions.
import {Component, h} from "../vendor/preact.js";
import {get, hasToken, remove, request, send, storedFit, titleOf} from "./api.js";
import {questions} from "./questions.js";
import {Plan} from "./state/plan.js";
import {Action, DataTable, figures, list} from "./widgets.js";
/** @import {Schema} from "./state/schema.js" */

/** @type {Record<string, string>} */
const STATES = {queued: "Waiting for its turn…", running: "Sampling the posterior…", waiting: "Waiting for your own analyses to be posted.", done: "Done.", failed: "Failed."};

/** `trouble` says why the server gave no answer. @extends {Component<{id: string, schema: Schema}, {fit?: any, result?: any, drawn?: any, trouble?: string}>} */
export class AnalysisScreen extends Component {
  #wanted = 1;
  #round = 0;

  componentDidMount() {
    this.#follow(1);
  }

  componentWillUnmount() {
    this.#round++;
  }

  /** The server holds the request until the wanted revision has ended, or for a second. A new question ends the earlier round of asking. @param {number} revision */
  async #follow(revision) {
    const {id} = this.props;
    const round = ++this.#round;
    this.#wanted = Math.max(this.#wanted, revision);
    for (let more = true, wait = 200; more && round === this.#round; wait = Math.min(2000, wait * 1.2)) {
      try {
        const fit = await get(`v1/fits/${id}`);
        this.#wanted = Math.max(this.#wanted, fit.revision);
        if (round === this.#round) this.setState({fit});
        const result = await get(`v1/results/${id}?revision=${this.#wanted}&wait=1`).catch(error => (error.status === 404 ? undefined : Promise.reject(error)));
        const drawn = result && await get(`v1/results/${id}/figures`);
        if (round !== this.#round) return;
        document.title = titleOf(fit);
        this.setState({result, drawn, trouble: ""});
        more = !result || this.#isBusy(result) || result.state === "waiting" || (fit.state !== "done" && fit.state !== "failed");
      } catch (error) {
        const {status = 500, message} = /** @type {Error & {status?: number}} */ (error);
        more = status >= 500;
        if (round === this.#round) this.setState(more ? {trouble: `${message} Trying again…`} : {trouble: message, fit: undefined, result: undefined, drawn: undefined});
      }
      if (more) await new Promise(resolve => setTimeout(resolve, wait));
    }
  }

  /** @param {any} result */
  #isBusy(result) {
    return ["queued", "running"].includes(result.state) || result.revision < this.#wanted;
  }

  #status() {
    const {fit, result, trouble} = this.state;
    if (trouble || !result) return trouble || "Loading…";
    if (fit.stopped && this.#isBusy(result)) return "Stopped. All that had finished is kept, and the rest can be resumed.";
    const {analysed, datasets} = result.progress;
    const counted = `Analysed ${analysed.toLocaleString("en")} of ${datasets.toLocaleString("en")} completed datasets.${result.provisional.length ? " The estimates are provisional." : ""}`;
    return result.waitsFor ?? (result.revision < this.#wanted ? "Working…" : result.state === "running" && datasets > 0 ? counted : STATES[result.state]);
  }

  /** @param {string} text @param {string} name @param {string} path */
  #download(text, name, path) {
    return h(Action, {key: path, text, work: async () => saveFile(name, await (await request(`v1/results/${this.props.id}/${path}`)).blob())});
  }

  /** @param {any} fit @param {any} result */
  #actions(fit, result) {
    const {id} = this.props;
    const ready = result?.files.length > 0;
    const name = (fit.title ?? `results-${fit.created.slice(0, 10)}`).toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "").slice(0, 60);
    const post = (/** @type {string} */ route) => async () => void this.#follow((await send("POST", `v1/fits/${id}/${route}`)).revision);
    return h("div", {class: "actions"},
      ready && !hasToken() && h("a", {class: "action primary", href: `v1/results/${id}/files/report.html`, target: "_blank"}, "Open the report"),
      ready && this.#download("Download everything", `${name || "results"}.zip`, "files.zip"),
      result && this.#isBusy(result) && h(Action, fit.stopped ? {text: "Resume", work: post("repeat")} : {text: "Stop the work", work: post("stop")}),
      h("a", {class: "action", href: `#/again/${id}`}, "Edit and run again"),
      h(Action, {text: "Delete", kind: "danger", work: async () => (await remove(id, titleOf(fit))) && location.replace("#/analyses")}));
  }

  /** @param {any} fit @param {any} result @param {any} drawn */
  #results(fit, result, drawn) {
    const {id, schema} = this.props;
    const planned = drawn.answers.filter((/** @type {any} */ one) => !one.postHoc && one.kind !== "rule");
    const warnings = result.warnings.length ? result.warnings : fit.warnings;
    return [
      h("div", {id: "answer"}, drawn.answer.map((/** @type {string} */ sentence) => h("p", {class: "lead"}, sentence)),
        drawn.table && [h(DataTable, {table: drawn.table, caption: "The answer"}), h("h2", null, "What to worry about"), list("warnings", drawn.concerns)]),
      h("div", {id: "rules"}, drawn.rules && [h("h2", null, "By rule"), h(DataTable, {table: drawn.rules, caption: "The rules"})]),
      h("div", {id: "planned"}, planned.map((/** @type {any} */ one) => [one.kind === "grid" && [h("h2", null, "The planned tipping point"), list("findings", one.sentences)], figures(one.figures)])),
      h("div", null, result.summaries.length > 0 && fit.plan && questions({id, schema, fit, result, drawn, changed: revision => this.#follow(revision)})),
      h("div", {id: "trial"}, drawn.trial.length > 0 && h("h2", null, "The trial as it was understood"),
        drawn.trial.map((/** @type {{caption: string, table: Table}} */ {caption, table}) => [h("p", {class: "caption"}, caption), h(DataTable, {table})])),
      figures(drawn.forests, "by-visit"),
      h("div", null, warnings.length > 0 && h("h2", null, "Warnings"), list("warnings", warnings)),
      h("h2", null, "Files"),
      h("div", {class: "actions", id: "files"}, result.files.map((/** @type {string} */ file) => this.#download(file, file.replaceAll("/", "-"), `files/${file}`)),
        h(Action, {text: "plan.yaml", work: async () => saveFile("plan.yaml", new Blob([Plan.of((await storedFit(id)).exactPlan).text]))})),
    ];
  }

  render() {
    const {fit, result, drawn} = this.state;
    const {analysed, datasets} = result?.progress ?? {};
    return h("div", null, h("h1", {tabIndex: -1}, fit ? titleOf(fit) : "Analysis"), h("p", {id: "state", role: "status"}, this.#status()),
      result && this.#isBusy(result) && h("progress", {"aria-label": "Progress", ...(datasets > 0 && {value: analysed, max: datasets})}),
      h("div", {class: "problems", role: "alert"}, (result?.reason === "invalid-input" && fit?.cause) || result?.cause), fit && this.#actions(fit, result), drawn && this.#results(fit, result, drawn));
  }
}
