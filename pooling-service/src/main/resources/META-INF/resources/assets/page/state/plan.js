// A plan is its text, and the form reads and writes that text. As in a draft from `init`, a guess is a value with the comment GUESS.
import {Document, YAMLMap, isCollection, isMap, isScalar, parseDocument, visit} from "../../vendor/yaml/index.js";

/** @typedef {(string | number)[]} Path */

/** What a draft has in place of a value that it could not guess. */
export const CHOOSE = "CHOOSE";

/** Every scalar stays text, as the server reads it. So 007, no, and a seed of nineteen digits are kept as they are. */
const READING = /** @type {const} */ ({schema: "failsafe", customTags: /** @type {["null"]} */ (["null"]), merge: true, logLevel: "silent"});
const WRITING = {lineWidth: 0, flowCollectionPadding: false};
// The library would otherwise spread any map of more than 60 characters over several lines.
Object.getPrototypeOf(YAMLMap).maxFlowStringSingleLineLength = 200;

const ASKED = /^ *CHOOSE\b[:,]? *(.*)\n?/;
const GUESS = /^ *GUESS\b[:,]? *(.*)\n?/;

/** The key that a list's item stands for when it is only a label. @type {Record<string, string>} */
const SHORTHAND = {covariates: "column", visits: "label"};

/** @param {unknown} value @returns {value is Record<string, any>} */
export const isRecord = value => typeof value === "object" && value !== null && !Array.isArray(value);

/** A path as the server's problems write it, such as "estimands[0].summary". @param {Path} path */
export const pathText = path => path.map((step, k) => (typeof step === "number" ? `[${step}]` : k ? `.${step}` : step)).join("");

export class Plan {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
    this.document = parseDocument(text.trimStart().startsWith("{") ? text.replaceAll("\t", " ") : text, READING);
    /** The values. A key without one has null. @type {Record<string, any>} */
    this.values = {};
    const [error] = this.document.errors;
    /** Why the text cannot be shown as a form. */
    this.error = error && `Line ${error.linePos?.[0].line} of the plan is not valid YAML: ${error.message.split(" at line ")[0]}.`;
    try {
      const values = this.error ? {} : (this.document.toJS() ?? {});
      if (isRecord(values)) this.values = values;
      else this.error = "The plan is not a map of keys and values.";
    } catch (failure) {
      this.error = `The plan cannot be read: ${/** @type {Error} */ (failure).message}.`;
    }
  }

  /** @param {unknown} values */
  static of(values) {
    const document = new Document(undefined, READING);
    document.contents = nodeOf(document, values, 2);
    return new Plan(document.toString(WRITING));
  }

  /** @param {Path} path @returns {any} undefined when the plan does not say */
  get(path) {
    return path.reduce((/** @type {any} */ value, step, k) => {
      const whole = k === 2 && typeof value === "string" ? {[SHORTHAND[path[0]]]: value} : value;
      return typeof whole === "object" && whole !== null && Object.hasOwn(whole, step) ? (whole[step] ?? undefined) : undefined;
    }, this.values);
  }

  /** Why a value was guessed, which may be empty. It is undefined for a value that is no guess. @param {Path} path */
  guess(path) {
    return nodesAlong(this.document, path).flatMap(node => [node.comment, node.commentBefore]).map(comment => GUESS.exec(comment ?? "")?.[1]).find(why => why !== undefined);
  }

  /** What the draft says beside a value that is still to be chosen. It is undefined for any other. @param {Path} path */
  advice(path) {
    const [value, node] = [this.get(path), /** @type {any} */ (this.document.getIn(path, true))];
    const said = ASKED.exec(node?.comment ?? node?.commentBefore ?? "")?.[1];
    return value === CHOOSE ? (said ?? "") : value === undefined || value.length === 0 ? said : undefined;
  }

  /** Makes a guess the user's own. @param {Path} path */
  confirm(path) {
    return this.#edited(document => unmark(document, path));
  }

  /** Sets a value, which is then no guess. With undefined it removes the key, and any map that this leaves empty. @param {Path} path @param {unknown} value @returns {Plan} */
  set(path, value) {
    const [parent, last] = [path.slice(0, -1), path[path.length - 1]];
    const around = this.get(parent);
    if (value === undefined && path.length > 1 && this.get(path) === undefined && !(isRecord(around) && last in around)) return this;
    if (path.length > 1 && typeof around !== "object") {
      const kept = typeof around === "string" && path.length === 3 ? {[SHORTHAND[path[0]]]: around} : {};
      return this.set(parent, typeof last === "number" ? [value] : {...kept, [last]: value});
    }
    if (value === undefined && isRecord(around) && Object.keys(around).length === 1 && typeof parent.at(-1) === "string") return this.set(parent, undefined);
    return this.#edited(document => {
      unmark(document, path);
      if (value === undefined) return document.deleteIn(path);
      // A list of maps is easier to read with one on each line.
      document.setIn(path, nodeOf(document, value, path.length === 1 && (path[0] === "data" || (Array.isArray(value) && value.some(isRecord))) ? 1 : 0));
    });
  }

  /** Takes a value from another plan together with its comment, so that a guess stays one. @param {Path} path @param {Plan} other */
  take(path, other) {
    const node = /** @type {any} */ (other.document.getIn(path, true));
    return node === undefined ? this.set(path, undefined) : this.set(path, CHOOSE).#edited(document => {
      document.deleteIn(path);
      document.setIn(path, node.clone());
    });
  }

  /** @param {(document: Document) => unknown} change */
  #edited(change) {
    let aliased = false;
    visit(this.document, {Alias: () => void (aliased = true)});
    // A change to an anchored value would reach its aliases unseen, so they are first written out.
    const document = aliased || !isMap(this.document.contents) ? Plan.of(this.values).document : this.document.clone();
    if (isMap(document.contents) && document.contents.items.length === 0) document.contents.flow = false;
    change(document);
    return new Plan(document.toString(WRITING));
  }
}

/** Collections from this depth on are written on one line. @param {Document} document @param {unknown} value @param {number} depth */
function nodeOf(document, value, depth) {
  const texts = JSON.parse(JSON.stringify(value, (_, part) => (["number", "boolean"].includes(typeof part) ? String(part) : part)));
  const node = document.createNode(texts, {aliasDuplicateObjects: false});
  visit(node, {
    Collection: (_, part, above) => void (part.flow = above.filter(isCollection).length >= depth),
  });
  return node;
}

/** @param {Document} document @param {Path} path */
function nodesAlong(document, path) {
  return path.map((_, k) => document.getIn(path.slice(0, k + 1), true)).filter(node => isScalar(node) || isCollection(node));
}

/** @param {Document} document @param {Path} path */
function unmark(document, path) {
  for (const node of nodesAlong(document, path)) {
    node.comment = node.comment?.replace(GUESS, "").replace(ASKED, "") || undefined;
    node.commentBefore = node.commentBefore?.replace(GUESS, "") || undefined;
  }
}
