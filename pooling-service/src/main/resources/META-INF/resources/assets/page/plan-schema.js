// The plan's choices, defaults and help, from its JSON Schema. A path names a key as the server's problems do, such as "estimands[0].summary".
import {get} from "./api.js";
import {select} from "./controls.js";

const schema = await get("schemas/plan.schema.json");

/** A schema and all that it stands for: what it refers to, its alternatives and its items. */
const forms = node => [node, ...[node.$ref && schema.$defs[node.$ref.split("/").pop()], node.items, ...(node.anyOf ?? [])].filter(Boolean).flatMap(forms)];
const part = (node, name) => forms(node).find(form => name in form)?.[name];
const keyAt = path => path.replace(/\[\d+]/g, "").split(".").reduce((node, name) => part(node, "properties")[name], schema);

/** Pairs of a value and its words. */
export const choicesOf = path => part(keyAt(path), "oneOf").map(choice => [choice.const, choice.title]);
export const defaultOf = path => keyAt(path).default;
export const helpOf = path => keyAt(path).description;

/** A list of a key's choices, which starts at its default. */
export const selectFor = path => select(choicesOf(path), defaultOf(path));

/** Whether a key makes sense beside the values of its neighbours, such as {summary: "rate-ratio"}. With `choice`, whether that choice of it does. */
export function applies(path, neighbours, choice) {
  const node = choice ? part(keyAt(path), "oneOf").find(one => one.const === choice) : keyAt(path);
  return Object.entries(node["x-onlyWith"] ?? {}).every(([name, values]) => values.includes(neighbours[name]));
}
