// Puts the server's problems into the form's own words.
import {labelOf} from "./words.js";
/** @import {Path} from "./plan.js" */
/** @import {Schema} from "./schema.js" */

/** `field` is the path of the plan's key, or empty. @typedef {{field: string, message: string}} Problem */

const MOST_FOR_A_FIELD = 3;
const KEY = /(?<![\w."-])[a-z][A-Za-z]*(?:\.[a-z][A-Za-z]*|\[\d+])*(?![\w"])/g;
const MIXED_UP = /the same in all of a participant's rows|a second row for/;

/** @param {string} text @returns {Path} */
export const pathOf = text => [...text.matchAll(/\[(\d+)]|[^.[]+/g)].map(step => (step[1] ? Number(step[1]) : step[0]));

/** Names each key by its label, and drops the line numbers. A key that is also a plain word is replaced only where it starts the message. @param {Schema} schema @param {Problem} problem */
function worded(schema, {field, message}) {
  const text = message.replace(/^the (plan|request)(, line \d+)?: /, "");
  return text.split(/("[^"]*")/).map((part, k) => (k % 2 ? part : part.replace(KEY, (key, at) => {
    const path = pathOf(key);
    const isKey = /[.[A-Z]/.test(key) || (k === 0 && at === 0 && key === field);
    return isKey && schema.at(path) ? `“${labelOf(path)}”` : key;
  }))).join("").replace(/ (is|are) still CHOOSE\b/, " $1 still to be chosen");
}

/** A few messages for each field. Many rows that contradict one another mostly have one cause, which then comes first and alone. @param {Schema} schema @param {Problem[]} problems @returns {Problem[]} */
export function inFormWords(schema, problems) {
  const mixed = problems.filter(problem => MIXED_UP.test(problem.message));
  if (new Set(mixed.map(problem => problem.field)).size > 1 && mixed.length > 2 * MOST_FOR_A_FIELD) {
    const message = `Rows with the same value in this column contradict one another, so it may not be the column that identifies a participant. For example: ${worded(schema, mixed[0])}`;
    return [{field: "data.participant", message}];
  }
  return [...new Set(problems.map(problem => problem.field))].flatMap(field => {
    const own = [...new Set(problems.filter(problem => problem.field === field).map(problem => worded(schema, problem)))];
    const more = own.length > MOST_FOR_A_FIELD ? [`There are ${own.length - MOST_FOR_A_FIELD} more messages about this.`] : [];
    return [...own.slice(0, MOST_FOR_A_FIELD), ...more].map(message => ({field, message}));
  });
}
