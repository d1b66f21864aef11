// What follows from a change to the plan, and what a new draft may change in it.
import {isRecord} from "./plan.js";
/** @import {Path, Plan} from "./plan.js" */
/** @import {Schema} from "./schema.js" */

/** Neighbouring keys of which a plan may have only one. */
const RIVALS = [["omega", "strategy"], ["visit", "days", "count", "rate"], ["by", "byTrigger"], ["of", "days"]];

/** Sets a value, and removes whatever beside it then makes no sense. @param {Schema} schema @param {Plan} plan @param {Path} path @param {unknown} value */
export function changed(schema, plan, path, value) {
  const [top, parent, name] = [path.slice(0, 1), path.slice(0, -1), String(path.at(-1))];
  const defaults = schema.at(top)?.default;
  let next = (path.length > 1 && Array.isArray(defaults) && !plan.get(top) ? plan.set(top, defaults) : plan).set(path, value);
  if (path[0] === "triggers" && next.get(["triggers", 0]) && next.get(["trigger"])) {
    next = next.set(["triggers"], [{name: "first", ...next.get(["trigger"])}, ...next.get(["triggers"])]).set(["trigger"], undefined);
  }
  const rivals = value === undefined || path[0] === "data" ? [] : (RIVALS.find(group => group.includes(name)) ?? []);
  for (const key of schema.keys(parent).filter(other => other !== name)) {
    const beside = [...parent, key];
    const fits = (/** @type {Plan} */ one) => schema.fits(one, beside) && schema.fits(one, beside, schema.part(schema.at(beside), "oneOf")?.find((/** @type {any} */ choice) => choice.const === one.get(beside)) ?? {});
    if (rivals.includes(key) || (fits(plan) && !fits(next))) next = next.set(beside, undefined);
  }
  return next;
}

/** The paths at which a draft makes its guesses. @param {Plan} plan @returns {Path[]} */
export const guessable = plan => Object.entries(plan.values).flatMap(([key, value]) =>
  (["data", "arms"].includes(key) && isRecord(value) ? Object.keys(value).map(inner => [key, inner]) : [[key]]));

/**
 * Brings a new draft's guesses into a plan. What the user has set, confirmed or removed stays as it is.
 * @param {Plan} plan @param {Plan} draft
 * @param {string[] | undefined} offered what earlier drafts guessed; undefined when the plan came from none
 * @param {boolean} sameColumns true for a corrected file, which may add a guess and changes none
 */
export function withGuesses(plan, draft, offered, sameColumns) {
  const open = (/** @type {Path} */ path) => plan.advice(path) !== undefined || (offered !== undefined
    && ((!sameColumns && plan.guess(path) !== undefined) || (plan.get(path) === undefined && !offered.includes(path.join(".")))));
  const paths = [...guessable(draft), ...guessable(plan)].filter(open);
  return paths.filter(path => JSON.stringify(plan.get(path)) !== JSON.stringify(draft.get(path))).reduce((next, path) => next.take(path, draft), plan);
}

/** The paths at which two sets of values differ. @param {any} before @param {any} after @param {Path} path @returns {Path[]} */
export function differences(before, after, path = []) {
  const alike = (isRecord(before) && isRecord(after)) || (Array.isArray(before) && Array.isArray(after) && before.length === after.length && before.some(isRecord));
  if (!alike) return JSON.stringify(before ?? null) === JSON.stringify(after ?? null) ? [] : [path];
  const [old, fresh] = [before, after].map(values => new Map(Object.entries(values)));
  return [...new Set([...old.keys(), ...fresh.keys()])].flatMap(key => differences(old.get(key), fresh.get(key), [...path, Array.isArray(before) ? Number(key) : key]));
}
