// The form that maps a file's columns, and the plan that it stands for. The server validates every value.
import {analysisFields} from "./analysis-fields.js";
import {field, fill, given, group, input, select, showWhen} from "./controls.js";
import {applies, choicesOf, defaultOf, selectFor} from "./plan-schema.js";

const ANY = "any:";
const numbers = control => control.value.split(/[;\s]+|,\s/).filter(Boolean);

export function planForm(draft) {
  const names = draft.columns.map(column => column.name);
  const valuesOf = name => draft.columns.find(column => column.name === name)?.values ?? [];
  const column = (chosen, blank = "Choose…") => select([["", blank], ...names], chosen);
  const wide = Object.keys(draft.wideCounts).length > 0;
  const byVisit = columns => Object.entries(columns).map(([visit, name]) => [visit, column(name, "None")]);
  const chosen = pairs => Object.fromEntries(pairs.filter(([, control]) => given(control)).map(([key, control]) => [key, control.value]));
  const filters = where => Object.entries(where).map(([name, value]) =>
    [name, select([[ANY, "Any"], ["=", "Empty"], ...valuesOf(name).map(one => [`=${one}`, one])], `=${value}`)]);
  const filter = pairs => Object.fromEntries(pairs.filter(([, control]) => control.value !== ANY).map(([name, control]) => [name, control.value.slice(1)]));

  const [participant, arm, visit, count] = [draft.participant, draft.arm, draft.visit, draft.count].map(name => column(name));
  const exposure = column(draft.exposure, "None: every count covers one unit");
  const [wideCounts, wideExposures] = [draft.wideCounts, draft.wideExposures].map(byVisit);
  const [where, population] = [draft.where, draft.participantsWhere].map(filters);
  const [events, unit] = [input(), input()];
  const reference = select([["", "Choose…"], ...draft.arms], draft.reference);
  const visits = el("textarea", {rows: 4, value: draft.visits.join("\n")});
  const planned = input(draft.plannedExposure);
  const baseline = select([]);
  const baselineExposure = input("1");
  const trigger = selectFor("trigger.type");
  const triggerColumn = column();
  const visitTimes = input();
  const recordedAfter = selectFor("trigger.recordedAfter");
  const partialPeriod = selectFor("trigger.partialPeriod");
  const analysis = analysisFields(draft.candidates);
  const covariates = draft.candidates.map(name => [name, select([["", "Leave out"],
    ...choicesOf("covariates[0].type").filter(([type]) => type !== "numeric" || draft.columns.find(one => one.name === name).numeric)])]);

  const baselines = (labels, choice) => fill(baseline, [["", "None"], ...labels.map(label => [`visit:${label}`, `The count at visit ${label}`]),
    ...draft.columns.filter(one => one.counts && one.constant).map(one => [`count:${one.name}`, `The column ${one.name}`])], choice);
  baselines(wide ? Object.keys(draft.wideCounts) : valuesOf(draft.visit),
    draft.baselineVisit ? `visit:${draft.baselineVisit}` : `count:${draft.baselineCount}`);
  arm.onchange = () => fill(reference, [["", "Choose…"], ...valuesOf(arm.value)]);
  visit.onchange = () => {
    visits.value = valuesOf(visit.value).join("\n");
    baselines(valuesOf(visit.value));
  };

  const hasExposure = () => Boolean(wide ? Object.keys(chosen(wideExposures)).length : exposure.value);
  const conditional = [
    [field("Planned exposure", planned, ["plannedExposure"], "What an imputed count covers: one number, or one for each visit with spaces between."), hasExposure],
    [field("Baseline exposure", baselineExposure, ["baseline.exposure"], "A number, or a column's name."), () => baseline.value.startsWith("count:")],
    [field("Trigger column", triggerColumn, ["trigger.column"], "An empty value means no trigger."), () => applies("trigger.column", {type: trigger.value})],
    [field("Visit times", visitTimes, ["trigger.visitTimes"], "One for each visit, with spaces between."), () => applies("trigger.visitTimes", {type: trigger.value})],
    [field("A last period that was cut short", partialPeriod, ["trigger.partialPeriod"]), () => applies("trigger.partialPeriod", {type: trigger.value}, "complete") && hasExposure()],
  ];
  const [plannedField, baselineExposureField, triggerColumnField, visitTimesField, partialPeriodField] = conditional.map(([one]) => one);
  const groups = [
    group("Columns: these are guesses, so check each",
      field("Participant", participant, ["data.participant"]), field("Arm", arm, ["data.arm"]),
      ...(wide
        ? [...wideCounts.map(([label, control]) => field(`Count at visit ${label}`, control, ["data.count"])),
          ...wideExposures.map(([label, control]) => field(`Exposure at visit ${label}`, control, ["data.exposure"]))]
        : [field("Visit", visit, ["data.visit"]), field("Count", count, ["data.count"]), field("Exposure", exposure, ["data.exposure"], "The time that each count covers.")]),
      ...where.map(([name, control]) => field(`Rows where ${name} is`, control, ["data.where"])),
      ...population.map(([name, control]) => field(`Participants where ${name} is`, control, ["data.participantsWhere"]))),
    group("Design",
      field("Reference arm", reference, ["arms"], draft.reference ? "A guess from its name: confirm it." : "The control arm."),
      field("Visits after baseline", visits, ["visits"], "One on each line, in order."), plannedField,
      field("Baseline", baseline, ["baseline.visit", "baseline.count"], "Adjusts for the baseline log rate."), baselineExposureField,
      field("First affected visit", trigger, ["trigger.type"], "The trigger: where the assumptions start to act."), triggerColumnField, visitTimesField,
      field("Counts recorded from then on", recordedAfter, ["trigger.recordedAfter"]), partialPeriodField,
      field("What is counted (optional)", events, ["outcome.name"], "Such as seizures."), field("Unit of exposure (optional)", unit, ["outcome.unit"], "Such as days.")),
    covariates.length > 0 && group("Covariates", ...covariates.map(([name, control]) => field(name, control))),
    ...analysis.groups,
  ].filter(Boolean);
  showWhen(groups, conditional);

  function plan() {
    const used = covariates.filter(([, control]) => control.value);
    covariates.forEach(pair => (pair[1].parentElement.planKeys = [`covariates[${used.indexOf(pair)}]`]));
    const [, baselineKind, baselineValue] = baseline.value.match(/^(\w+):(.*)$/s) ?? [];
    const several = numbers(planned);
    return {
      title: analysis.title(),
      data: {
        participant: given(participant), arm: given(arm), visit: wide ? undefined : given(visit),
        count: wide ? chosen(wideCounts) : given(count),
        exposure: hasExposure() ? (wide ? chosen(wideExposures) : exposure.value) : undefined,
        where: filter(where), participantsWhere: filter(population),
      },
      arms: {reference: given(reference)},
      visits: visits.value.split("\n").map(label => label.trim()).filter(Boolean),
      plannedExposure: hasExposure() ? (several.length > 1 ? several : several[0]) : undefined,
      baseline: baselineKind && {
        [baselineKind]: baselineValue,
        exposure: baselineExposureField.hidden ? undefined : Number(baselineExposure.value) || given(baselineExposure),
      },
      covariates: used.map(([name, control]) => ({column: name, type: control.value})),
      trigger: {
        type: trigger.value, recordedAfter: recordedAfter.value,
        column: triggerColumnField.hidden ? undefined : given(triggerColumn),
        visitTimes: visitTimesField.hidden ? undefined : numbers(visitTimes),
        partialPeriod: partialPeriodField.hidden || partialPeriod.value === defaultOf("trigger.partialPeriod") ? undefined : partialPeriod.value,
      },
      outcome: (given(events) || given(unit)) && {name: given(events), unit: given(unit)},
      ...analysis.plan(),
    };
  }

  return {groups, plan};
}
