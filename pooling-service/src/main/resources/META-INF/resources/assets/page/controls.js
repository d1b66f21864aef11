// The form's controls. Each shows one value of the plan and writes it back, and holds nothing of its own.
import {h} from "../vendor/preact.js";
import {CHOOSE} from "./state/plan.js";

/** A value and its words. @typedef {[string, string]} Choice */
/** `set` takes undefined for no value. `own` has the control's attributes. @typedef {{value: any, set: (value: unknown) => void, own: Record<string, any>}} Bound */

/** @param {Event} event */
const valueOf = event => /** @type {HTMLInputElement} */ (event.currentTarget).value;

/** @param {unknown} value @returns {any[]} */
export const asList = value => (value === undefined || value === CHOOSE ? [] : [value].flat());

/** A control that is being typed in keeps its own spacing. @param {string} text */
const showing = text => (/** @type {any} */ control) => {
  if (control && control !== document.activeElement) control.value = text;
};

/** The plan's value is always among the choices. @param {Bound} bound @param {Choice[]} choices @param {string} blank the words for no value, if there may be none */
export function select({value, set, own}, choices, blank) {
  const chosen = value === undefined || value === CHOOSE ? "" : String(value);
  const stray = chosen !== "" && !choices.some(([one]) => one === chosen) ? [[chosen, `${chosen} (not among the choices)`]] : [];
  return h("select", {...own, value: chosen, onChange: (/** @type {Event} */ event) => set(valueOf(event) || undefined)},
    [...(blank ? [["", value === CHOOSE ? "Choose…" : blank]] : []), ...choices, ...stray].map(([one, words]) => h("option", {key: one, value: one}, words)));
}

/** With `several`, spaces or semicolons separate values. A comma alone does not, since it may be a decimal mark. @param {Bound} bound @param {"several" | "list"} [several] */
export function input({value, set, own}, several) {
  return h("input", {...own, ref: showing(asList(value).join(" ")), onInput: (/** @type {Event} */ event) => {
    const text = valueOf(event).trim();
    const parts = several ? text.split(/,\s+|[;\s]+/).filter(Boolean) : [text];
    set(text === "" ? undefined : parts.length === 1 && several !== "list" ? parts[0] : parts);
  }});
}

/** @param {Bound} bound */
export function lines({value, set, own}) {
  return h("textarea", {...own, rows: 3, ref: showing(asList(value).join("\n")), onInput: (/** @type {Event} */ event) => {
    const all = valueOf(event).split("\n").map(line => line.trim()).filter(Boolean);
    set(all.length ? all : undefined);
  }});
}

/** The values stay in the order in which they were ticked. @param {Bound} bound @param {Choice[]} choices @param {string} [none] the words for an empty list, where that differs from no list */
export function ticks({value, set, own}, choices, none) {
  const chosen = asList(value);
  const all = [...choices, ...chosen.filter(one => !choices.some(([known]) => known === one)).map(one => [one, one || "Empty"])];
  const box = (/** @type {string} */ words, /** @type {boolean} */ checked, /** @type {() => void} */ onChange) =>
    h("label", {key: words}, h("input", {type: "checkbox", checked, onChange, "aria-invalid": own["aria-invalid"]}), words);
  return h("div", {class: "ticks", id: own.id, role: "group", tabIndex: -1, "aria-labelledby": `${own.id}-label`, "aria-describedby": own["aria-describedby"]},
    all.map(([one, words]) => box(words, chosen.includes(one), () => {
      const next = chosen.includes(one) ? chosen.filter(other => other !== one) : [...chosen, one];
      set(next.length ? next : undefined);
    })),
    none && box(none, value?.length === 0, () => set(value?.length === 0 ? undefined : [])));
}
