// The chosen data files and what the server has seen in them. They are held in memory alone, so a reload forgets them.
import {upload} from "./api.js";
import {Plan} from "./state/plan.js";
/** @import {Editor} from "./state/editor.js" */
/** @import {Problem} from "./state/messages.js" */

export class Files {
  /** @type {{data?: File, participants?: File}} */
  chosen = {};
  /** @type {Column[]} */
  columns = [];
  /** @type {FirstRows[]} */
  firstRows = [];
  /** Why the files could not be read. @type {Problem[]} */
  problems = [];
  reading = false;
  #round = 0;

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
  }

  /** @param {"data" | "participants"} kind @param {File | undefined} file */
  choose(kind, file) {
    this.chosen = {...this.chosen, [kind]: file};
    this.editor.takeFiles(undefined, {[kind === "data" ? "file" : kind]: file?.name}, true);
    return this.read();
  }

  /** Only the last reading counts, however late an earlier one answers. */
  async read() {
    const {editor, chosen} = this;
    const round = ++this.#round;
    [this.reading, this.problems, this.firstRows] = [Boolean(chosen.data), [], []];
    editor.onChange();
    if (!chosen.data) return;
    const draft = await upload(`v1/fits/drafts?sheet=${encodeURIComponent(editor.plan.get(["data", "sheet"]) ?? "")}`, chosen).catch(error => ({error}));
    if (round !== this.#round) return;
    this.reading = false;
    if (draft.error) {
      this.problems = (draft.error.problems ?? [draft.error]).map((/** @type {Problem} */ {field, message}) => ({field: field || "data.file", message}));
      return editor.onChange();
    }
    // After a reload the earlier columns are not known. A file that has the plan's own is taken for the same one.
    const names = (/** @type {Column[]} */ columns) => columns.map(column => column.name).sort();
    const own = ["participant", "visit", "day", "count"].map(key => editor.plan.get(["data", key])).filter(name => typeof name === "string");
    const same = this.columns.length ? names(this.columns).join() === names(draft.columns).join() : own.length > 0 && own.every(name => names(draft.columns).includes(name));
    [this.columns, this.firstRows] = [draft.columns, draft.firstRows];
    editor.takeFiles(new Plan(draft.plan), {file: chosen.data.name, ...(chosen.participants && {participants: chosen.participants.name})}, same);
    editor.onChange();
  }

  /** The files that the plan names and that have not been chosen. @returns {Problem[]} */
  missing() {
    const ask = (/** @type {string} */ key, /** @type {string} */ words) => {
      const named = this.editor.plan.get(["data", key]);
      return [{field: `data.${key}`, message: named ? `Choose the file ${named}. The page keeps the plan, but never the data.` : `Choose ${words}.`}];
    };
    const unnamed = this.chosen.participants && !this.editor.plan.get(["data", "participants"]) && !this.editor.plan.error;
    return [
      ...(this.chosen.data ? [] : ask("file", "a data file")),
      ...(this.editor.plan.get(["data", "participants"]) && !this.chosen.participants ? ask("participants", "") : []),
      ...(unnamed ? [{field: "data.participants", message: "The plan does not name this participant file. Choose it again, or remove it."}] : []),
    ];
  }
}
