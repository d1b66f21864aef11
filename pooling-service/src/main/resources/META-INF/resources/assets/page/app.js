// Finds out who is here, and chooses the screen from the address.
import {h, render} from "../vendor/preact.js";
import {AnalysisScreen} from "./analysis.js";
import {get, session} from "./api.js";
import {Earlier} from "./earlier.js";
import {Files} from "./files.js";
import {Start, reopen} from "./start.js";
import {Editor} from "./state/editor.js";
import {Schema} from "./state/schema.js";
import {Action} from "./widgets.js";

const main = /** @type {HTMLElement} */ (document.querySelector("main"));

/** @param {import("preact").ComponentChild} screen */
function show(screen) {
  render(null, main);
  render(screen, main);
  main.querySelector("h1")?.focus();
}

/** @param {string} title @param {import("preact").ComponentChild} text */
const tell = (title, text) => show(h("div", null, h("h1", {tabIndex: -1}, title), h("p", {role: "alert"}, text)));

/** @param {Editor} editor @param {Files} files @param {Caller | undefined} caller */
async function route(editor, files, caller) {
  const [, kind, key] = location.hash.split("/");
  if (kind === "analysis") return show(h(AnalysisScreen, {id: encodeURIComponent(key), schema: editor.schema}));
  if (kind === "analyses") return show(h(Earlier, {offset: Number(key) || 0}));
  if (kind === "again") {
    try {
      await reopen(editor, files, encodeURIComponent(key));
    } catch (error) {
      return tell("The plan cannot be opened", /** @type {Error} */ (error).message);
    }
    // Otherwise a reload or Back would open the stored plan again, over the user's changes.
    history.replaceState(null, "", "#/");
  }
  show(h(Start, {editor, files, caller}));
}

/** @param {string} name */
function offerSignOut(name) {
  const account = Object.assign(document.createElement("span"), {className: "account"});
  document.querySelector("nav")?.append(account);
  render([name, " ", h(Action, {text: "Sign out", kind: "link", work: async () => {
    await fetch("logout", {method: "POST"});
    // Whoever signs in next must not find this plan.
    sessionStorage.clear();
    addEventListener("hashchange", () => location.reload());
    account.remove();
    tell("You have signed out", h("a", {href: "login"}, "Sign in again"));
  }})], account);
}

try {
  const caller = await session().catch(error => {
    offerSignOut("");
    throw error;
  });
  if (caller?.signsIn) offerSignOut(caller.name);
  const editor = new Editor(new Schema(await get("schemas/plan.schema.json")), sessionStorage);
  const files = new Files(editor);
  addEventListener("hashchange", () => route(editor, files, caller));
  await route(editor, files, caller);
} catch (error) {
  tell("No access", /** @type {Error} */ (error).message);
}
