// The two views of a plan, as a form and as text, and what stands around both.
import {h} from "../vendor/preact.js";
import {select} from "./controls.js";
import {fields, idOf} from "./fields.js";
import {LAYOUTS, layoutOf} from "./state/layouts.js";
import {pathOf} from "./state/messages.js";
import {pathText} from "./state/plan.js";
import {labelOf} from "./state/words.js";
import {DataTable, button} from "./widgets.js";
/** @import {Form} from "./fields.js" */
/** @import {Editor} from "./state/editor.js" */
/** @import {Problem} from "./state/messages.js" */
/** @import {Path, Plan} from "./state/plan.js" */

/** Any other key of the plan goes into a last section. */
const SECTIONS = {
  "Design": ["arms", "visits", "plannedExposure", "baseline", "covariates", "outcome"],
  "Leaving and death": ["trigger", "death", "triggers", "plannedEnd"],
  "Questions": ["estimands", "testing"],
  "Assumptions about those who left": ["rules", "tippingPoint"],
};

/** These stand beside the files. */
const OF_FILES = ["file", "participants", "sheet"];

/** @param {Form} form */
export function formView(form) {
  const {editor} = form;
  if (editor.plan.error) return h("p", {class: "problems", role: "alert"}, editor.plan.error, " Mend it in the text, or undo the change.");
  const rest = editor.schema.keys([]).filter(key => key !== "data" && !Object.values(SECTIONS).flat().includes(key));
  const layouts = Object.entries(LAYOUTS).map(([key, {title}]) => /** @type {[string, string]} */ ([key, title]));
  const layout = select({value: layoutOf(editor.plan), set: key => editor.setLayout(String(key)), own: {id: "layout"}}, layouts, "");
  return [
    h("h2", null, "Columns"), h("div", {class: "field layout"}, h("label", {for: "layout"}, "Each row of the file is"), layout),
    fields(form, editor.schema.keys(["data"]).filter(key => !OF_FILES.includes(key)).map(key => ["data", key])),
    Object.entries({...SECTIONS, "The run": rest}).map(([title, keys]) => [h("h2", null, title), fields(form, keys.map(key => [key]))]),
  ];
}

/** The text, with the line numbers that the server's messages give. @param {Editor} editor */
export function textView(editor) {
  const {text, error} = editor.plan;
  const numbers = text.split("\n").map((_, k) => k + 1);
  return h("div", {class: "field"}, h("label", {for: "plan-text"}, "The plan, in YAML or JSON"),
    h("div", {class: "editor"}, h("pre", {"aria-hidden": true}, numbers.join("\n")),
      h("textarea", {id: "plan-text", rows: numbers.length + 1, spellcheck: false, value: text, onInput: (/** @type {any} */ event) => editor.type(event.currentTarget.value)})),
    h("p", {class: "problem", role: "status"}, error));
}

/** The labels of the keys that name a column. @param {any} value @param {string} column @param {Path} path @returns {string[]} */
function rolesOf(value, column, path) {
  if (typeof value !== "object" || value === null) {
    const names = /^(data\.(?!file|participants$|sheet|.*[wW]here|missing)|baseline\.(count|rate|exposure)|covariates\[\d+]$)|(column|knownUntil)$/.test(pathText(path));
    return value === column && names ? [labelOf(path[0] === "covariates" ? path.slice(0, 2) : typeof path.at(-1) === "number" ? path.slice(0, -1) : path)] : [];
  }
  return Object.entries(value).flatMap(([key, inner]) =>
    (key === column && /[wW]here$/.test(pathText(path)) ? [labelOf(path)] : rolesOf(inner, column, [...path, Array.isArray(value) ? Number(key) : key])));
}

/** Each file's first rows, with each column's role in the plan. @param {Plan} plan @param {FirstRows[]} files */
export const firstRows = (plan, files) => files.map(({file, header, rows}) => {
  const titled = header.map(name => [name, h("span", {class: "role"}, rolesOf(plan.values, name, []).join("; ") || "not used")]);
  return [h("p", {class: "caption"}, `The first rows of ${file}`), h(DataTable, {table: {labels: 0, header: titled, rows}, caption: `The first rows of ${file}`})];
});

/** Moves the keyboard to a key's field, or to the nearest one that holds it. @param {string} field */
export function focusField(field) {
  const path = pathOf(field);
  const found = path.map((_, k) => document.getElementById(idOf(pathText(path.slice(0, path.length - k))))).find(Boolean);
  found?.focus();
  return Boolean(found);
}

/** Every message, with a way to its field. @param {Problem[]} problems @param {boolean} linked */
export const summary = (problems, linked) => h("div", {class: "problems", role: "alert", tabIndex: -1}, problems.map(({field, message}) =>
  h("p", null, linked && field && [button(labelOf(pathOf(field)), () => focusField(field), {class: "link"}), ": "], message)));

/** Says what else a change has changed. It stays in view, wherever the form is scrolled to. @param {Editor} editor */
export const notice = editor => h("div", {class: "notice", role: "status"}, editor.notice && [h("span", null, editor.notice), " ", button("Undo that", () => editor.undo())]);
