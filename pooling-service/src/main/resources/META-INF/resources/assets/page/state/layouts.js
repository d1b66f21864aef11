// The layouts of a data file. A plan has no key for its layout, which follows from the keys that it has.
import {CHOOSE, isRecord} from "./plan.js";
/** @import {Plan} from "./plan.js" */

const DATED = ["day", "dayOne", "dateFormat", "partialDates", "timeUnit", "followUp"];
const EVENTS = [...DATED, "episodes", "duplicates"];

/**
 * Each layout's words, the keys of `data` that it takes, and the values that it starts with.
 * @type {Record<string, {title: string, takes: string[], starts: Record<string, unknown>}>}
 */
export const LAYOUTS = {
  visits: {title: "A count at one visit", takes: ["visit", "count", "exposure", "cumulative"], starts: {visit: CHOOSE, count: CHOOSE}},
  wide: {title: "A participant, with a column for each visit", takes: ["count", "exposure", "cumulative"], starts: {count: {1: CHOOSE, 2: CHOOSE}}},
  total: {title: "A participant, with one total", takes: ["count", "exposure"], starts: {count: {total: CHOOSE}}},
  diary: {title: "A diary's entry, with its day and count", takes: [...DATED, "count", "exposure", "cumulative", "sincePrevious"], starts: {day: CHOOSE, count: CHOOSE}},
  events: {title: "One event, with its day", takes: [...EVENTS, "count"], starts: {day: CHOOSE, followUp: CHOOSE}},
  status: {title: "A day, with a status code", takes: [...EVENTS, "status"], starts: {day: CHOOSE, status: {column: CHOOSE}}},
  intervals: {title: "A time at risk, from a start to a stop", takes: [...EVENTS, "start", "count", "status"], starts: {start: CHOOSE, day: CHOOSE}},
  columns: {title: "A participant, with a column for each event", takes: EVENTS, starts: {day: [], followUp: CHOOSE}},
};

/** @param {Plan} plan */
export function layoutOf(plan) {
  const {day, start, status, followUp, count} = plan.get(["data"]) ?? {};
  if (!day) return !isRecord(count) ? "visits" : Object.keys(count).length > 1 ? "wide" : "total";
  return Array.isArray(day) ? "columns" : start ? "intervals" : status ? "status" : count && !followUp ? "diary" : "events";
}

/** False for a key of `data` that only other layouts take. @param {string} layout @param {string} key */
export const takes = (layout, key) => LAYOUTS[layout].takes.includes(key) || !Object.values(LAYOUTS).some(other => other.takes.includes(key));

/** @param {string} layout */
export const isDated = layout => takes(layout, "day");

/** Keeps every column that the new layout can use. @param {Plan} plan @param {string} layout */
export function withLayout(plan, layout) {
  const before = layoutOf(plan);
  if (before === layout) return plan;
  const reshaped = {count: ["wide", "total"], exposure: ["wide", "total"], day: ["columns"]};
  const lost = [
    ...Object.keys(plan.get(["data"]) ?? {}).filter(key => !takes(layout, key)),
    ...Object.entries(reshaped).filter(([, special]) => special.includes(before) || special.includes(layout)).map(([key]) => key),
    ...(layout === "diary" ? ["followUp"] : []),
  ];
  let changed = lost.reduce((next, key) => next.set(["data", key], undefined), plan);
  for (const [key, value] of Object.entries(LAYOUTS[layout].starts)) changed = changed.get(["data", key]) ? changed : changed.set(["data", key], value);
  if (layout === "total") return changed.set(["visits"], ["total"]).set(["baseline", "visit"], undefined).set(["baseline", "days"], undefined);
  if (isDated(before) === isDated(layout)) return changed;
  return changed.set(["visits"], isDated(layout) ? [{label: "Period 1"}] : undefined).set(["baseline", isDated(layout) ? "visit" : "days"], undefined);
}
