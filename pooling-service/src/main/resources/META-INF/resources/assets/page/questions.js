// More questions to a stored fit. Each is asked by its button alone, and answered beneath it. All are post hoc.
import {Component, h} from "../vendor/preact.js";
import {send} from "./api.js";
import {field, fields} from "./fields.js";
import {focusField, notice, summary} from "./plan-views.js";
import {Editor} from "./state/editor.js";
import {inFormWords} from "./state/messages.js";
import {Plan} from "./state/plan.js";
import {Action, figures, mayStart} from "./widgets.js";
/** @import {Problem} from "./state/messages.js" */
/** @import {Schema} from "./state/schema.js" */

/**
 * `fit`, `result` and `drawn` are the server's replies, and `changed` is told of each new revision.
 * @typedef {{id: string, schema: Schema, fit: any, result: any, drawn: any, changed: (revision: number) => void}} Analysis
 */

/** What each kind of question starts as. */
const KINDS = {
  rule: {title: "Another omega", ask: "Ask", text: "rules: [{omega: 0.75}]"},
  grid: {title: "Tipping point", ask: "Find the tipping point", text: "tippingPoint: {omega: {from: 0, to: 1, steps: 11}, rateMultiplier: {from: 1, to: 3, steps: 5}}"},
  estimand: {title: "Another estimand", ask: "Estimate it", text: "estimands: [{summary: rate-ratio}]"},
};

/** Every name that a revision has used. @param {any} fit @returns {string[]} */
const namesIn = fit => fit.revisions.flatMap((/** @type {any} */ one) => [...one.rules, ...(one.estimands ?? []), ...[one.tippingPoint ?? []].flat()]).map((/** @type {any} */ one) => one.name);

/** @extends {Component<{kind: keyof KINDS, analysis: Analysis}, {asked?: string, problems?: Problem[], about?: string}>} */
class Question extends Component {
  editor = Object.assign(new Editor(this.props.analysis.schema, undefined, KINDS[this.props.kind].text), {onChange: () => this.forceUpdate()});

  async #ask() {
    const {kind, analysis: {id, fit, changed}} = this.props;
    const {plan} = this.editor;
    const path = {rule: ["rules", 0], grid: ["tippingPoint"], estimand: ["estimands", 0]}[kind];
    const omega = plan.get([...path, "omega"]);
    // A plain rule that the analysis has already answers as well as a new one.
    const same = kind === "rule" && fit.revisions.flatMap((/** @type {any} */ one) => one.rules)
      .find((/** @type {any} */ rule) => rule.omega === Number(omega) && Object.keys(rule).length === 2);
    if (same) return this.setState({asked: same.name, problems: []});
    const stem = kind === "rule" ? `omega-${omega}`.replace(/[^\w.-]/g, "") : plan.get([...path, "summary"]) ?? "tipping";
    const free = [stem, ...Array.from({length: 500}, (_, k) => `${stem}-${k + 2}`)].find(name => !namesIn(fit).includes(name));
    const name = plan.get([...path, "name"]) ?? free;
    const body = plan.set([...path, "name"], name).values;
    try {
      if (!(await mayStart(await send("POST", `v1/fits/${id}/forecast`, body)))) return;
      changed((await send("POST", `v1/fits/${id}/rules`, body)).revision);
      this.setState({asked: name, problems: []});
    } catch (error) {
      const {problems} = /** @type {{problems?: Problem[]}} */ (error);
      if (!problems?.length) throw error;
      this.setState({problems: inFormWords(this.editor.schema, problems), about: plan.text}, () => focusField(problems[0].field));
    }
  }

  /** What has been asked of this kind, with the last question first. */
  #answers() {
    const {kind, analysis: {fit, drawn}} = this.props;
    const pending = fit.revisions.slice(1).flatMap((/** @type {any} */ one) => [{rule: one.rules, grid: one.tippingPoint, estimand: one.estimands}[kind] ?? []].flat()).map((/** @type {any} */ one) => one.name);
    const known = this.state.asked && (namesIn(fit).includes(this.state.asked) ? [this.state.asked] : []);
    return [...new Set([...(known || []), ...pending.reverse()])].map(name => this.#answer(name, pending.includes(name), drawn.answers.find((/** @type {any} */ one) => one.kind === kind && one.name === name)));
  }

  /** @param {string} name @param {boolean} added @param {{sentences: string[], figures: object[]} | undefined} answer */
  #answer(name, added, answer) {
    const {kind, analysis: {id, fit, result, changed}} = this.props;
    const revision = 1 + fit.revisions.findLastIndex((/** @type {any} */ one) => namesIn({revisions: [one]}).includes(name));
    const parts = [...result.rules, ...result.further].filter(part => part.revision === revision && (!part.name || part.name === name));
    const total = (/** @type {string} */ key) => parts.reduce((sum, part) => sum + part[key], 0);
    const cause = parts.find(part => part.cause)?.cause;
    const working = !cause && (parts.length === 0 || parts.some(part => ["queued", "running"].includes(part.state)));
    const stopped = fit.stopped && revision <= fit.audit.findLast((/** @type {any} */ entry) => entry.action === "stopped").revision;
    const work = async () => {
      changed((await send("DELETE", `v1/fits/${id}/rules/${encodeURIComponent(name)}`)).revision);
      document.getElementById(`ask-${kind}`)?.focus();
    };
    return h("div", {key: name, class: "answer"}, h("h4", null, name, added ? " (post hoc)" : " (planned)"),
      h("div", {role: "status"}, cause ? h("p", {class: "problem"}, cause) : answer?.sentences.map(sentence => h("p", {class: "lead"}, sentence)),
        working && h("p", null, stopped ? "Stopped. Resume is at the top of the page." : "Working…")),
      working && parts.length > 0 && h("progress", {"aria-label": `Progress of ${name}`, value: total("analysed"), max: total("datasets")}),
      answer && figures(answer.figures),
      added && h("div", {class: "actions"}, h(Action, {text: working ? "Stop" : "Remove", label: `${working ? "Stop" : "Remove"} ${name}`, work}),
        working && h("span", {class: "hint"}, "Stopping drops this question alone.")));
  }

  render() {
    const {kind, analysis: {fit}} = this.props;
    const {editor} = this;
    const context = new Plan(JSON.stringify({...fit.plan, estimands: [...(fit.plan.estimands ?? []), ...fit.revisions.slice(1).flatMap((/** @type {any} */ one) => one.estimands ?? [])]}));
    const kept = [...fit.plan.covariates.filter((/** @type {any} */ one) => one.type === "categorical").map((/** @type {any} */ one) => one.column), ...fit.plan.data.keep];
    const problems = this.state.about === editor.plan.text ? (this.state.problems ?? []) : [];
    const form = {editor, context, problems, columns: [...new Set(kept)].map(name => ({name, values: [], many: true}))};
    const within = (/** @type {(string | number)[]} */ path) => fields(form, editor.schema.keys(path).map(key => [...path, key]));
    const slider = h("input", {
      type: "range", min: 0, max: 1, step: 0.05, "aria-label": "Omega, on a slider", value: editor.plan.get(["rules", 0, "omega"]),
      onInput: (/** @type {any} */ event) => editor.set(["rules", 0, "omega"], event.currentTarget.value),
    });
    return h("section", {id: `ask-${kind}`, tabIndex: -1, "aria-label": KINDS[kind].title}, h("h3", null, KINDS[kind].title),
      kind === "rule" ? [field(form, ["rules", 0, "omega"]), slider] : within(kind === "grid" ? ["tippingPoint"] : ["estimands", 0]),
      summary(problems, true), notice(editor),
      h("div", {class: "actions"}, h(Action, {text: KINDS[kind].ask, kind: "primary", work: () => this.#ask()})), this.#answers());
  }
}

/** @param {Analysis} analysis */
export const questions = analysis => [
  h("h2", null, "Explore, post hoc"),
  h("p", null, "What you ask here is stored with the analysis. It is marked post hoc everywhere, and never changes the conclusion above."),
  /** @type {const} */ (["rule", "grid", "estimand"]).map(kind => h(Question, {kind, analysis})),
];
