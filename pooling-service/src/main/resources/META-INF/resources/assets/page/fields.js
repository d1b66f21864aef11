// Draws any part of a plan as fields. The schema says what kind of field each key needs.
import {h} from "../vendor/preact.js";
import {asList, input, lines, select, ticks} from "./controls.js";
import {choicesFor} from "./sources.js";
import {isDated, layoutOf, takes} from "./state/layouts.js";
import {CHOOSE, isRecord, pathText} from "./state/plan.js";
import {isCommon, labelOf, ownLabel} from "./state/words.js";
import {button} from "./widgets.js";
/** @import {ComponentChildren} from "preact" */
/** @import {Bound, Choice} from "./controls.js" */
/** @import {Editor} from "./state/editor.js" */
/** @import {Problem} from "./state/messages.js" */
/** @import {Path, Plan} from "./state/plan.js" */

/** What the fields are drawn from. `context` is the plan that names the arms and visits, when that is not the one being edited. @typedef {{editor: Editor, columns: Column[], problems: Problem[], context?: Plan}} Form */

/** What a new item of a list starts as. @type {Record<string, (number: number) => unknown>} */
const NEW = {
  estimands: k => ({name: `estimand-${k}`, summary: "rate-ratio"}), rules: k => ({name: `rule-${k}`}), triggers: k => ({name: `event-${k}`}), visits: k => ({label: `Period ${k}`}),
  hypotheses: k => ({name: `H${k}`}), covariates: () => ({column: CHOOSE}), compare: () => [CHOOSE, CHOOSE],
};

/** @param {string} field */
export const idOf = field => `key-${encodeURIComponent(field)}`;

/** @param {Form} form @param {Path} path */
const problemsIn = (form, path) => form.problems.filter(({field}) => `${field}.`.replaceAll("[", ".[").startsWith(`${pathText(path).replaceAll("[", ".[")}.`));

/** Moves the keyboard to a field that is about to be drawn. @param {Path} path */
const focusSoon = path => setTimeout(() => document.getElementById(idOf(pathText(path)))?.focus());

/** The plan's value or, inside a list that has a default, the default's. @param {Form} form @param {Path} path */
function valueAt({editor: {plan, schema}}, path) {
  const defaults = schema.at(path.slice(0, 1))?.default;
  return (Array.isArray(defaults) && !plan.get(path.slice(0, 1)) ? plan.set(path.slice(0, 1), defaults) : plan).get(path);
}

/** Whatever the plan says is shown, even where it does not belong. @param {Form} form @param {Path} path */
function isShown(form, path) {
  const {plan, schema} = form.editor;
  const belongs = schema.fits(plan, path) && (path[0] !== "data" || path.length !== 2 || takes(layoutOf(plan), String(path[1]))) && !(path[0] === "trigger" && plan.get(["triggers"]));
  return belongs || plan.get(path) !== undefined || problemsIn(form, path).length > 0;
}

/** Some keys' fields: the common ones, and the others in a fold. The fold opens by itself when it has a value or a problem. @param {Form} form @param {Path[]} paths */
export function fields(form, paths) {
  const shown = paths.filter(path => isShown(form, path));
  const common = shown.some(isCommon) ? shown.filter(isCommon) : shown;
  const folded = shown.filter(path => !common.includes(path));
  const set = folded.filter(path => form.editor.plan.get(path) !== undefined);
  const reasons = [set.length > 0, ...folded.flatMap(path => problemsIn(form, path).map(problem => problem.message))].join();
  const open = (/** @type {any} */ fold) => fold && fold.reasons !== (fold.reasons = reasons) && reasons !== "false" && (fold.open = true);
  return [
    h("div", {class: "fields"}, common.map(path => field(form, path))),
    folded.length > 0 && h("details", {ref: fold => void open(fold)},
      h("summary", null, "More: ", h("span", {class: "hint"}, folded.map(ownLabel).join(", ").toLowerCase())),
      h("div", {class: "fields"}, folded.map(path => field(form, path)))),
  ];
}

/** @param {Form} form @param {Path} path @param {ComponentChildren} [tools] buttons that act on the whole of it @returns {ComponentChildren} */
export function field(form, path, tools) {
  const {plan, schema} = form.editor;
  const [key, value] = [schema.at(path), valueAt(form, path)];
  const item = schema.part(key, "items");
  const holdsLabels = schema.forms(key ?? {}).some(one => Array.isArray(one.type));
  const periods = pathText(path) === "visits" && !isRecord(value) && (isDated(layoutOf(plan)) || asList(value).some(isRecord));
  if (periods || (!holdsLabels && (schema.part(item, "properties") || schema.part(item, "items")))) return group(form, path, items(form, path, asList(value)), tools);
  if (schema.part(key, "properties") && (!holdsLabels || isRecord(value) || typeof path.at(-1) === "number")) {
    return group(form, path, fields(form, schema.keys(path).map(name => [...path, name])), tools);
  }
  const wide = pathText(path) === "data.exposure" && isRecord(plan.get(["data", "count"])) && value === undefined;
  if (schema.part(key, "additionalProperties") && (!holdsLabels || isRecord(value) || wide)) return group(form, path, entries(form, path, isRecord(value) ? value : {}), tools);
  return single(form, path, tools);
}

/** @param {Form} form @param {Path} path @param {ComponentChildren} content @param {ComponentChildren} tools */
function group(form, path, content, tools) {
  const name = pathText(path);
  return h("fieldset", {key: name, id: idOf(name), class: "wide", tabIndex: -1}, h("legend", null, ownLabel(path)),
    h("p", {class: "hint"}, form.editor.schema.at(path)?.description),
    form.problems.filter(problem => problem.field === name).map(problem => h("p", {class: "problem"}, problem.message)),
    content, tools && h("div", {class: "actions"}, tools));
}

/** @param {Form} form @param {Path} path @param {unknown[]} all */
function items(form, path, all) {
  const {editor} = form;
  const noun = ownLabel([...path, 0]).replace(/ 1$/, "").toLowerCase();
  const change = (/** @type {unknown[]} */ next, /** @type {Path} */ focus) => {
    editor.set(path, next.length || editor.schema.at(path)?.default ? next : undefined);
    focusSoon(focus);
  };
  return [
    all.map((one, k) => field(form, [...path, k], [
      k > 0 && button("Move up", () => change(all.with(k - 1, one).with(k, all[k - 1]), [...path, k - 1]), {"aria-label": `Move up ${labelOf([...path, k])}`}),
      button("Remove", () => change(all.toSpliced(k, 1), path), {"aria-label": `Remove ${labelOf([...path, k])}`}),
    ])),
    h("div", {class: "actions"}, button(`Add ${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}`, () => change([...all, NEW[String(path.at(-1))]?.(all.length + 1) ?? {}], [...path, all.length]))),
  ];
}

/** A map whose keys the user chooses. @param {Form} form @param {Path} path @param {Record<string, unknown>} map */
function entries(form, path, map) {
  const {editor} = form;
  const names = /^data\.(count|exposure)$/.test(pathText(path)) ? undefined : choicesFor(form.context ?? editor.plan, form.columns, path);
  const id = `${idOf(pathText(path))}-new`;
  const add = () => {
    const control = /** @type {HTMLInputElement} */ (document.getElementById(id));
    const name = control.value.trim();
    if (name === "" || Object.hasOwn(map, name)) return control.focus();
    editor.set([...path, name], editor.schema.keys([...path, name]).length ? {omega: CHOOSE} : CHOOSE);
    control.value = "";
    focusSoon([...path, name]);
  };
  const own = {id, "aria-label": `${labelOf(path)}: what to add`};
  return [
    h("div", {class: "fields"}, Object.keys(map).map(name => field(form, [...path, name], button("Remove", () => {
      editor.set([...path, name], undefined);
      focusSoon(path);
    }, {"aria-label": `Remove ${labelOf([...path, name])}`})))),
    h("div", {class: "actions"}, names ? h("select", own, ["", ...names].map(name => h("option", {value: name}, name || "Choose…"))) : h("input", own),
      button("Add", add, {"aria-label": `Add to ${labelOf(path)}`})),
  ];
}

/** One value's label, control, help and problems. @param {Form} form @param {Path} path @param {ComponentChildren} tools */
function single(form, path, tools) {
  const {editor} = form;
  const [name, problems] = [pathText(path), problemsIn(form, path)];
  const id = idOf(name);
  const value = valueAt(form, path);
  const guess = value === undefined ? undefined : editor.plan.guess(path);
  const advice = editor.plan.advice(path);
  const own = {id, "aria-describedby": `${id}-notes`, "aria-invalid": problems.length > 0};
  // An entry of a map goes only by its own button, and not because it has been emptied.
  const [control, how] = controlFor(form, path, {value: advice === undefined ? value : CHOOSE, own, set: next => editor.set(path, next ?? (tools ? CHOOSE : undefined))});
  const confirm = () => {
    editor.confirm(path);
    focusSoon(path);
  };
  return h("div", {key: name, class: `field ${guess === undefined ? "" : "guess"}`}, h("label", {for: id, id: `${id}-label`}, ownLabel(path)), control,
    h("div", {id: `${id}-notes`},
      guess !== undefined && h("p", {class: "guessed"}, `A guess${guess && `: ${guess}`}. `, button("Confirm", confirm, {class: "link", "aria-label": `Confirm ${labelOf(path)}`})),
      advice !== undefined && h("p", {class: "guessed"}, `To be chosen${advice && `: ${advice}`}.`),
      h("p", {class: "hint"}, editor.schema.at(path)?.description, how && ` ${how}`),
      problems.map(problem => h("p", {class: "problem"}, problem.message))),
    tools && h("div", {class: "actions"}, tools));
}

/** The control, and how to fill it in where that is not plain. @param {Form} form @param {Path} path @param {Bound} bound @returns {[ComponentChildren, string?]} */
function controlFor(form, path, bound) {
  const {plan, schema} = form.editor;
  const key = schema.at(path) ?? {};
  const item = schema.part(key, "items");
  const fallback = schema.fallback(plan, path);
  const titled = (/** @type {Record<string, any>[]} */ all) => all.map(choice => /** @type {Choice} */ ([choice.const, choice.title]));
  const known = choicesFor(form.context ?? plan, form.columns, path)?.map(one => /** @type {Choice} */ ([one, one || "Empty"]));
  if (schema.part(item, "oneOf")) return [ticks({...bound, value: bound.value ?? fallback}, titled(schema.part(item, "oneOf")))];
  const flags = schema.forms(key).some(one => one.type === "boolean") && [["true", "Yes"], ["false", "No"], ...(schema.part(key, "enum") ?? []).map((/** @type {string} */ one) => [one, `As ${one}`])];
  if (flags || schema.part(key, "oneOf")) {
    const choices = flags || titled(schema.choices(plan, path));
    const usual = choices.find(([one]) => one === String(fallback));
    return [select(bound, /** @type {Choice[]} */ (choices), usual ? `${usual[1]} (default)` : "Not set")];
  }
  bound.own.placeholder = fallback === undefined ? "" : `${fallback} (default)`;
  if (schema.part(key, "maxItems") === 2 && known) {
    const pair = asList(bound.value);
    return [[0, 1].map(k => select({value: pair[k], set: one => bound.set(pair.with(k, one ?? CHOOSE)), own: k ? {"aria-label": "Comparator"} : bound.own}, known, "Choose…"))];
  }
  if (item && schema.forms(item).every(one => ["number", "integer"].includes(one.type))) return [input(bound, key.anyOf ? "several" : "list"), "Put spaces between numbers."];
  if (item && (pathText(path) !== "data.day" || Array.isArray(bound.value))) {
    const value = /here$/.test(String(path.at(-2))) ? (bound.value ?? "") : bound.value;
    return known ? [ticks({...bound, value}, known, path.at(-1) === "covariates" ? "Nothing (unadjusted)" : undefined)] : [lines(bound), "Put one on each line."];
  }
  return [known ? select(bound, known, "None") : input(bound)];
}
