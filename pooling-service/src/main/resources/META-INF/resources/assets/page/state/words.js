// The form's words for the plan's keys. The schema has the keys themselves, with their choices and help, so one that is not listed here still gets a field.
/** @import {Path} from "./plan.js" */

/**
 * A key's label, and what its choices are drawn from. A label that starts with "+" is of a common key, which is not folded away.
 * A key is looked up by the longest ending of its path, in which "*" is an item of a list or an entry of a map.
 * @type {Record<string, [string, Source?]>}
 * @typedef {"columns" | "arms" | "visits" | "dataVisits" | "covariates" | "estimands" | "triggers" | "values"} Source
 */
const WORDS = {
  "title": ["+Title"], "name": ["+Name"], "column": ["+Column", "columns"], "visitTimes": ["Visits' times"], "from": ["+From"], "to": ["+To"], "steps": ["+Steps"],
  "data": ["The data"], "data.file": ["Data file"], "data.participants": ["Participant file"], "data.sheet": ["Sheet"], "participantsSheet": ["Participant file's sheet"],
  "data.participant": ["+Participant", "columns"], "data.arm": ["+Arm", "columns"], "data.visit": ["+Visit", "columns"], "data.day": ["+Day", "columns"],
  "data.start": ["+Start", "columns"], "data.count": ["+Count", "columns"], "data.exposure": ["+Exposure", "columns"], "data.followUp": ["+End of follow-up", "columns"],
  "data.count.*": ["Count at visit", "columns"], "data.exposure.*": ["Exposure at visit", "columns"], "dayOne": ["+Date of day 1", "columns"], "timeUnit": ["+Unit of time"],
  "data.status": ["+Status"], "status.event": ["+Codes of an event", "values"], "status.death": ["+Codes of a death", "values"], "episodes.end": ["+Last day", "columns"],
  "mergeWithin": ["+Merge within, in days"], "atRisk": ["+At risk during an episode"], "cumulative": ["Running totals"], "sincePrevious": ["Counts since the previous row"],
  "data.where": ["+Rows to use", "columns"], "where.*": ["Values of", "values"], "participantsWhere": ["Participants to use", "columns"], "participantsWhere.*": ["Values of", "values"],
  "keep": ["Columns to keep", "columns"], "data.missing": ["Codes for missing"], "notMissing": ["Codes that are not missing"], "decimal": ["Decimal mark"],
  "arms": ["+Arms"], "arms.reference": ["+Reference arm", "arms"], "arms.active": ["Active arms", "arms"], "arms.labels": ["Printed names", "arms"], "labels.*": ["Name of"],
  "visits": ["+Visits after baseline"], "visits.*": ["Period"], "label": ["+Label"], "visits.*.of": ["+Visits summed"], "days": ["+First and last day"], "visits.by": ["+Step"],
  "plannedExposure": ["+Planned exposure"], "baseline": ["+Baseline"], "baseline.visit": ["+Baseline visit", "dataVisits"], "baseline.count": ["+Baseline column", "columns"],
  "baseline.per": ["Exposure that its rate is for"], "baseline.rate": ["Baseline rate's column", "columns"], "baseline.exposure": ["+Baseline exposure"], "baseline.days": ["Baseline's first and last day"], "missing": ["If it is missing"],
  "byArm": ["Its effect differs by arm"], "per": ["+For how many units of exposure"], "outcome": ["+Words for the report"], "outcome.name": ["+What is counted"], "unit": ["+Unit of exposure"],
  "covariates": ["+Covariates"], "covariates.*": ["Covariate"], "covariates.*.type": ["+Treated"], "covariates.*.reference": ["Reference level", "values"],
  "trigger": ["+Leaving or stopping"], "type": ["+First affected visit"], "trigger.name": ["Event's name"], "trigger.column": ["+Trigger column", "columns"],
  "recordedAfter": ["+Counts recorded from then on"], "partialPeriod": ["+A last period that was cut short"], "completeAbove": ["Share that counts as whole"],
  "triggers": ["Several intercurrent events"], "triggers.*": ["Event"], "death": ["+Death"], "death.column": ["+Day of death", "columns"], "knownUntil": ["Last known alive", "columns"],
  "plannedEnd": ["Planned end of follow-up"], "estimands": ["+Estimands"], "estimands.*": ["Estimand"], "summary": ["+Summary"], "estimator": ["+Estimator"], "test": ["+Test"],
  "estimands.*.visits": ["Over which visits", "visits"], "reduction": ["+Percent fall that makes a responder"], "triggered": ["+Those who left"], "estimands.*.compare": ["Comparisons"],
  "compare.*": ["Arm and comparator", "arms"], "nullValue": ["Non-inferiority margin"], "better": ["Better side"], "subgroups": ["Subgroups", "columns"], "strata": ["Strata", "columns"],
  "subgroupModel": ["Subgroups' model"], "estimands.*.covariates": ["Adjusted for", "covariates"], "estimands.*.where": ["Population", "columns"], "estimands.*.death": ["How a death counts"],
  "plus": ["Added before the logarithm"], "rules": ["+Rules"], "rules.*": ["Rule"], "omega": ["+Omega"], "strategy": ["+Named assumption"], "rules.*.reference": ["Toward the arm", "arms"],
  "rate": ["+Fixed rate"], "rules.*.rateMultiplier": ["Rate multipliers", "arms"], "rateMultiplier.*": ["Multiplier in"], "by": ["Other rules by a column"], "by.rules": ["+Rules by value", "values"],
  "by.rules.*": ["Rule for"], "byTrigger": ["Other rules by event", "triggers"], "byTrigger.*": ["Rule for"], "tippingPoint": ["Tipping point"], "tippingPoint.name": ["Grid's name"],
  "tippingPoint.rateMultiplier": ["+Multiplier on the active arms' rates"], "referenceMultiplier": ["Multiplier on the reference arm's rates"], "estimand": ["+Estimand", "estimands"],
  "testing": ["Testing several hypotheses"], "procedure": ["+Procedure"], "alpha": ["+Alpha"], "hypotheses": ["+Hypotheses"], "hypotheses.*": ["Hypothesis"], "hypotheses.*.arm": ["+Arm", "arms"],
  "versus": ["Comparator", "arms"], "passes": ["Passes its alpha to"], "passes.*": ["Share for"], "imputations": ["+Imputations"], "seed": ["+Seed"],
  "imputationModel": ["The model that imputes"], "dependence": ["+Dependence"], "margin": ["+Distribution of a count"], "correlation": ["+Correlation between visits"],
  "analysis": ["Analysis by visit"], "analysis.model": ["+Model for the ratios by visit"], "pooling": ["Intervals"], "variance": ["+Variance methods"], "confidence": ["+Confidence level"],
  "output": ["Files to write"], "completed": ["+Completed datasets"], "adam": ["+ADaM datasets"], "submission": ["+Tables for a submission"], "studyId": ["Study's id"],
  "compare": ["Models to compare"], "minEss": ["Smallest effective sample size"], "maxRhat": ["Largest R-hat"],
};

/** The maps whose keys are the user's own. */
const OPEN = /^(data\.(count|exposure|missing)|.*[wW]here|arms\.labels|rules\..*(rateMultiplier|by\.rules|byTrigger)|.*passes)$/;

/** @param {Path} path */
function lookUp(path) {
  const steps = path.reduce((/** @type {string[]} */ done, step) => [...done, typeof step === "number" || OPEN.test(done.join(".")) ? "*" : step], []);
  const key = steps.map((_, k) => steps.slice(k).join(".")).find(ending => Object.hasOwn(WORDS, ending));
  const [label, source] = key ? WORDS[key] : [String(path.at(-1)).replace(/[A-Z]/g, " $&").toLowerCase().replace(/^./, first => first.toUpperCase())];
  const last = path.at(-1);
  const suffix = key?.endsWith("*") ? ` ${typeof last === "number" ? last + 1 : last}` : "";
  return {label: label.replace("+", "") + suffix, common: label.startsWith("+"), source};
}

/** @param {Path} path */
export const ownLabel = path => lookUp(path).label;

/** A label that is clear away from its field, such as "Estimand 2, Test". @param {Path} path */
export const labelOf = path => path.map((_, k) => path.slice(0, k + 1))
  .filter((part, k) => k === path.length - 1 || typeof part[k] === "number" || (path[0] === "tippingPoint" && k > 0)).map(ownLabel).join(", ");

/** @param {Path} path */
export const isCommon = path => lookUp(path).common;

/** @param {Path} path */
export const sourceOf = path => lookUp(path).source;
