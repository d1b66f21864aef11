// The plan that is being edited, with the way back from each change. Only the plan is stored, and never anything from the data files.
import {changed, differences, guessable, withGuesses} from "./edits.js";
import {withLayout} from "./layouts.js";
import {CHOOSE, Plan, pathText} from "./plan.js";
import {labelOf} from "./words.js";
/** @import {Path} from "./plan.js" */
/** @import {Schema} from "./schema.js" */

export class Editor {
  /** @type {{plan: Plan, offered?: string[]}[]} */
  #history = [];
  /** What was changed last. */
  #last = "";

  /** @param {Schema} schema @param {Pick<Storage, "getItem" | "setItem">} [storage] */
  constructor(schema, storage, text = "") {
    this.schema = schema;
    this.storage = storage;
    const saved = JSON.parse(storage?.getItem("plan") ?? "{}");
    this.plan = new Plan(saved.text ?? text);
    /** The keys that drafts have guessed, so that one which the user has removed is not guessed again. @type {string[] | undefined} */
    this.offered = saved.offered;
    /** Says what else the last change has changed. */
    this.notice = "";
    this.onChange = () => {};
  }

  get canUndo() {
    return this.#history.length > 0;
  }

  /** @param {Path} path @param {unknown} value */
  set(path, value) {
    // Choices that the keyboard only passes over must leave no trace, so each starts from the plan as it was before the first.
    const key = typeof value === "object" || typeof path.at(-1) === "number" ? "" : pathText(path);
    const base = this.#base(key);
    const next = changed(this.schema, base, path, value);
    const within = (/** @type {Path} */ outer, /** @type {Path} */ inner) => outer.every((step, k) => step === inner[k]);
    this.#commit(next, key, "That also changed", differences(base.values, next.values).filter(other => !within(path, other) && !within(other, path)));
  }

  /** @param {Path} path */
  confirm(path) {
    this.#commit(this.plan.confirm(path), "", "", []);
  }

  /** @param {string} layout */
  setLayout(layout) {
    const base = this.#base("the layout");
    const next = withLayout(base, layout);
    this.#commit(next, "the layout", "That also changed", differences(base.values, next.values).filter(path => base.get(path) !== undefined));
  }

  /** @param {string} text */
  type(text) {
    this.#commit(new Plan(text), "the text", "", []);
  }

  /** Replaces the whole plan. @param {Plan} plan */
  open(plan) {
    const replaced = this.plan.text.trim() !== "" && this.plan.text !== plan.text;
    this.#commit(plan, "", "", []);
    this.offered = undefined;
    this.#tell(replaced ? "The plan that was here has been replaced." : "");
  }

  /** Names the chosen files in the plan, and takes what a draft of them may add. @param {Plan | undefined} draft @param {Record<string, string | undefined>} names @param {boolean} sameColumns */
  takeFiles(draft, names, sameColumns) {
    if (this.plan.error) return;
    const fresh = guessable(this.plan).every(path => /^data\.(file|participants|sheet)$/.test(path.join(".")));
    let next = !draft ? this.plan : fresh ? draft.set(["data", "sheet"], this.plan.get(["data", "sheet"])) : withGuesses(this.plan, draft, this.offered, sameColumns);
    const others = fresh ? [] : differences(this.plan.values, next.values);
    for (const [key, name] of Object.entries(names)) {
      // A plan that already names the file, in whichever folder, stays the same to the byte.
      if (next.get(["data", key])?.split?.(/[\\/]/).pop() !== name) next = next.set(["data", key], name);
    }
    if (next.text !== this.plan.text) this.#commit(next, "", "The new file changed these guesses", others);
    if (draft && (fresh || this.offered)) this.offered = [...new Set([...(fresh ? [] : (this.offered ?? [])), ...guessable(draft).map(path => path.join("."))])];
    this.#tell(this.notice);
  }

  undo() {
    const earlier = this.#history.pop();
    if (earlier) [this.plan, this.offered] = [earlier.plan, earlier.offered];
    this.#last = "";
    this.#tell("");
  }

  /** @param {string} key */
  #base(key) {
    return key !== "" && key === this.#last ? this.#history[this.#history.length - 1].plan : this.plan;
  }

  /** @param {Plan} next @param {string} key @param {string} lead @param {Path[]} others */
  #commit(next, key, lead, others) {
    if (key === "" || key !== this.#last) this.#history.push({plan: this.plan, offered: this.offered});
    [this.plan, this.#last] = [next, key];
    const told = others.map(path => {
      const value = next.get(path);
      return `${labelOf(path)} ${value === undefined ? "was cleared" : value === CHOOSE ? "is to be chosen" : `is now ${JSON.stringify(value).replaceAll('"', "").replace(/[,:]/g, "$& ")}`}`;
    });
    this.#tell(told.length ? `${lead}: ${told.join("; ")}.` : "");
  }

  /** @param {string} notice */
  #tell(notice) {
    this.notice = notice;
    this.storage?.setItem("plan", JSON.stringify({text: this.plan.text, offered: this.offered}));
    this.onChange();
  }
}
