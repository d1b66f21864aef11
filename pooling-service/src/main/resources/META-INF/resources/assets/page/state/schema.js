// The plan's keys, choices, defaults and help, from its JSON Schema.
/** @import {Path, Plan} from "./plan.js" */

/** One key's part of the schema. @typedef {Record<string, any>} Key */

export class Schema {
  /** @param {Key} root */
  constructor(root) {
    this.root = root;
  }

  /** The forms that a key's value may take. @param {Key} key @returns {Key[]} */
  forms(key) {
    return key.$ref ? this.forms(this.root.$defs[key.$ref.split("/").pop()]) : (key.anyOf?.flatMap((/** @type {Key} */ form) => this.forms(form)) ?? [key]);
  }

  /** One property, such as "items", from whichever of a key's forms has it. @param {Key | undefined} key @param {string} name @returns {any} */
  part(key, name) {
    return key && this.forms(key).find(form => form[name])?.[name];
  }

  /** @param {Path} path @returns {Key | undefined} */
  at(path) {
    return path.reduce((/** @type {Key | undefined} */ key, step) => {
      const known = this.part(key, "properties");
      return typeof step === "number" ? this.part(key, "items") : known && Object.hasOwn(known, step) ? known[step] : this.part(key, "additionalProperties");
    }, this.root);
  }

  /** The keys of a map with fixed keys. @param {Path} path @returns {string[]} */
  keys(path) {
    return Object.keys(this.part(this.at(path), "properties") ?? {});
  }

  /** The choices of a key that go with the keys beside it. @param {Plan} plan @param {Path} path @returns {Key[]} */
  choices(plan, path) {
    return (this.part(this.at(path), "oneOf") ?? []).filter((/** @type {Key} */ choice) => this.fits(plan, path, choice));
  }

  /** What holds when the plan does not say. An estimator's default is the first that goes with its summary. @param {Plan} plan @param {Path} path @returns {any} */
  fallback(plan, path) {
    return this.at(path)?.default ?? (path.at(-1) === "estimator" ? this.choices(plan, path)[0]?.const : undefined);
  }

  /** Whether a key, or one of its choices, makes sense beside the keys next to it. @param {Plan} plan @param {Path} path @param {Key} [key] @returns {boolean} */
  fits(plan, path, key = this.at(path)) {
    return Object.entries(key?.["x-onlyWith"] ?? {}).every(([name, values]) => {
      const beside = [...path.slice(0, -1), name];
      return values.includes(plan.get(beside) ?? this.fallback(plan, beside));
    });
  }
}
