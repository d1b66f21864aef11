// The choices that come from the data files, or from elsewhere in the plan.
import {asList} from "./controls.js";
import {isRecord} from "./state/plan.js";
import {sourceOf} from "./state/words.js";
/** @import {Path, Plan} from "./state/plan.js" */

/** Returns nothing when they are not known, and the user must type. No column is ever left out for its values. @param {Plan} plan @param {Column[]} columns @param {Path} path @returns {string[] | undefined} */
export function choicesFor(plan, columns, path) {
  const valuesOf = (/** @type {unknown} */ name) => columns.find(column => column.name === name && !column.many)?.values;
  const names = (/** @type {string} */ key, /** @type {string} */ part) => asList(plan.get([key])).map((_, k) => plan.get([key, k, part])).filter(Boolean);
  const known = {
    columns: () => columns.map(column => column.name),
    arms: () => valuesOf(plan.get(["data", "arm"])) ?? [plan.get(["arms", "reference"]), ...asList(plan.get(["arms", "active"]))].filter(() => plan.get(["arms", "active"])),
    dataVisits: () => (isRecord(plan.get(["data", "count"])) ? Object.keys(plan.get(["data", "count"])) : valuesOf(plan.get(["data", "visit"]))),
    visits: () => names("visits", "label"),
    covariates: () => [...(plan.get(["baseline"]) ? ["baseline"] : []), ...names("covariates", "column")],
    estimands: () => names("estimands", "name"),
    triggers: () => names("triggers", "name"),
    values: () => (/here$/.test(String(path.at(-2))) ? valuesOf(path.at(-1))?.concat("") : valuesOf(plan.get([...path.slice(0, -1), "column"]))),
  };
  const source = sourceOf(path);
  const found = source && known[source]();
  return found?.length ? found : undefined;
}
