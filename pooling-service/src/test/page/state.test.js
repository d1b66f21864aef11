// The page's state, from the files that Maven has assembled with their libraries.
import assert from "node:assert/strict";
import {readFileSync} from "node:fs";
import test from "node:test";
import {Editor} from "../../../target/classes/META-INF/resources/assets/page/state/editor.js";
import {LAYOUTS, layoutOf} from "../../../target/classes/META-INF/resources/assets/page/state/layouts.js";
import {inFormWords} from "../../../target/classes/META-INF/resources/assets/page/state/messages.js";
import {Plan} from "../../../target/classes/META-INF/resources/assets/page/state/plan.js";
import {Schema} from "../../../target/classes/META-INF/resources/assets/page/state/schema.js";

const schema = new Schema(JSON.parse(readFileSync("../shared-model/src/main/resources/META-INF/resources/schemas/plan.schema.json", "utf8")));

const DRAFT = `# A draft. Check every GUESS
data:
  participant: id                   # GUESS
  arm:                              # CHOOSE the column of arms
  visit: week                       # GUESS
  count: AVAL                       # GUESS
  where: {PARAMCD: BLEED, DTYPE: ""} # GUESS: one parameter
visits:                             # GUESS: windows
  - 4
  - 8
baseline: {visit: 0}                # GUESS: adjusts
covariates:                         # uncomment those that the analysis plan names
  # - {column: age}
seed: 9007199254740993
`;

function drafted() {
  const kept = new Map();
  const editor = new Editor(schema, {getItem: key => kept.get(key) ?? null, setItem: (key, value) => kept.set(key, value)});
  editor.takeFiles(new Plan(DRAFT), {file: "a.csv"}, false);
  return editor;
}

test("a guess is one until it is set or confirmed, and an edit leaves the rest as it was", () => {
  const editor = drafted();
  const before = structuredClone(editor.plan.values);
  assert.deepEqual([["data", "where", "PARAMCD"], ["visits"], ["seed"], ["data", "arm"]].map(path => editor.plan.guess(path)), ["one parameter", "windows", undefined, undefined]);
  assert.equal(editor.plan.advice(["data", "arm"]), "the column of arms");
  editor.set(["data", "arm"], "007");
  editor.confirm(["visits"]);
  assert.deepEqual(editor.plan.values, {...before, data: {...before.data, arm: "007"}});
  assert.deepEqual([editor.plan.guess(["visits"]), editor.plan.guess(["data", "visit"]), editor.plan.advice(["data", "arm"])], [undefined, "", undefined]);
  assert.match(editor.plan.text, /seed: 9007199254740993\n/);
  assert.match(editor.plan.text, /uncomment those/);
});

test("a wrong column and back again changes nothing else", () => {
  const editor = drafted();
  const before = editor.plan.values;
  editor.set(["data", "visit"], "AVAL");
  editor.set(["title"], "t");
  editor.set(["data", "visit"], "week");
  assert.deepEqual(editor.plan.values, {...before, title: "t"});
});

test("a corrected file changes no setting, and another file changes only guesses, says so and can be undone", () => {
  const editor = drafted();
  editor.set(["data", "count"], "N");
  editor.set(["baseline"], undefined);
  const other = new Plan(DRAFT.replace("BLEED", "JOINT").replace(/arm: .*/, "arm: TRT # GUESS").replace("seed", "plannedExposure: 7 # GUESS\nseed"));
  editor.takeFiles(other, {file: "b.csv"}, true);
  assert.deepEqual(["where", "arm", "file"].map(key => editor.plan.get(["data", key])), [{PARAMCD: "BLEED", DTYPE: ""}, "TRT", "b.csv"]);
  const corrected = editor.plan.text;
  editor.takeFiles(other, {file: "c.csv"}, false);
  assert.deepEqual([["data", "where", "PARAMCD"], ["data", "count"], ["baseline"]].map(path => editor.plan.get(path)), ["JOINT", "N", undefined]);
  assert.equal(editor.plan.guess(["data", "where"]), "one parameter");
  assert.match(editor.notice, /Values of PARAMCD is now JOINT/);
  editor.undo();
  assert.equal(editor.plan.text, corrected);
});

test("a plan that the user opened takes no guess, and stays the same to the byte", () => {
  const editor = drafted();
  const text = "data: {file: in/a.csv,   participant: who}\n";
  editor.open(new Plan(text));
  editor.takeFiles(new Plan(DRAFT), {file: "a.csv"}, false);
  assert.equal(editor.plan.text, text);
});

test("a choice clears what no longer fits and says so, but one that was only passed over leaves no trace", () => {
  const editor = new Editor(schema, undefined, "estimands: [{name: e, summary: responder-difference, reduction: 50, estimator: mantel-haenszel, test: cmh}]");
  const before = editor.plan.values.estimands[0];
  editor.set(["estimands", 0, "summary"], "rate-shift");
  assert.deepEqual(editor.plan.values.estimands, [{name: "e", summary: "rate-shift"}]);
  assert.match(editor.notice, /Estimand 1, Test was cleared/);
  editor.set(["estimands", 0, "summary"], "responder-odds-ratio");
  assert.deepEqual([editor.plan.values.estimands, editor.notice], [[{...before, summary: "responder-odds-ratio"}], ""]);
});

test("the default rules, a shorthand and an alias are written out before they are edited", () => {
  const editor = new Editor(schema, undefined, "covariates: [age]\nvisits: &all [1, 2]\nestimands: [{name: e, visits: *all}]");
  editor.set(["rules", 1, "strategy"], "copy-reference");
  editor.set(["covariates", 0, "transform"], "log");
  editor.set(["visits", 1], "3");
  assert.deepEqual(editor.plan.values, {
    covariates: [{column: "age", transform: "log"}], visits: ["1", "3"], estimands: [{name: "e", visits: ["1", "2"]}],
    rules: [{name: "assigned", omega: "0"}, {name: "intermediate", strategy: "copy-reference"}, {name: "j2r", omega: "1"}],
  });
});

test("every layout can be reached from every other", () => {
  for (const from of Object.keys(LAYOUTS)) {
    for (const to of Object.keys(LAYOUTS)) {
      const editor = drafted();
      editor.setLayout(from);
      editor.set(["title"], "t");
      editor.setLayout(to);
      assert.equal(layoutOf(editor.plan), to, `from ${from}`);
    }
  }
});

test("any text stays as it was typed, survives a reload, and can be undone", () => {
  let seed = 27;
  const random = size => (seed = (seed * 48271) % 2147483647) % size;
  const pieces = ["null", "~", "007", "no", " ", ": ", " #", "\"", "'", "{", "]", ",", "-", "&a", "*a", "é安", "\\", "1e3", "# GUESS", "\n", "<<"];
  const paths = [["title"], ["data", "arm"], ["data", "where", "a.b"], ["baseline", "visit"], ["covariates", 0, "column"], ["arms", "labels", "0"], ["rules", 0, "name"]];
  for (let trial = 0; trial < 60; trial++) {
    const editor = drafted();
    const [start, expected] = [editor.plan.text, new Map()];
    for (let step = 0; step < 8; step++) {
      const path = paths[random(paths.length)];
      expected.set(path, Array.from({length: 1 + random(3)}, () => pieces[random(pieces.length)]).join(""));
      editor.set(path, expected.get(path));
    }
    const reloaded = new Editor(schema, editor.storage).plan;
    expected.forEach((value, path) => assert.equal(reloaded.get(path), value, reloaded.text));
    for (let step = 0; step < 8 && editor.plan.text !== start; step++) editor.undo();
    assert.equal(editor.plan.text, start);
  }
});

test("text that is no plan says where, and is kept", () => {
  const editor = drafted();
  editor.type("title: a\ndata: {arm: [}\n");
  editor.takeFiles(new Plan(DRAFT), {file: "b.csv"}, false);
  assert.match(editor.plan.error, /^Line 2 /);
  assert.equal(editor.plan.text, "title: a\ndata: {arm: [}\n");
});

test("messages use the form's words, and many contradictions point at the participant's column", () => {
  const message = 'the plan, line 9: estimands[1].reduction is required with trigger.column "data.arm" in trial.csv.';
  assert.deepEqual(inFormWords(schema, [{field: "estimands[1].reduction", message}]).map(problem => problem.message),
    ['“Estimand 2, Percent fall that makes a responder” is required with “Trigger column” "data.arm" in trial.csv.']);
  const many = Array.from({length: 24}, (_, k) => ({field: k % 2 ? "data.arm" : "baseline.count", message: `row ${k}: It must be the same in all of a participant's rows.`}));
  assert.deepEqual(inFormWords(schema, many).map(problem => problem.field), ["data.participant"]);
});
