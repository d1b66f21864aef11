// The public routes. A session is a cookie that the server keeps from scripts. A pasted token lives in this tab alone, and is only ever sent as a header.
import {h} from "../vendor/preact.js";
import {Plan} from "./state/plan.js";
import {ask} from "./widgets.js";

/** @type {Promise<boolean> | undefined} */
let asking;

export const hasToken = () => sessionStorage.token !== undefined;

async function askForToken() {
  const given = await ask("This server needs a token", "Continue", h("div", {class: "field"}, h("label", {for: "token"}, "Bearer token"),
    h("input", {id: "token", name: "token", type: "password", required: true, autocomplete: "off", pattern: "\\s*[!-~]+\\s*"}),
    h("p", {class: "hint"}, hasToken() ? "The last token was refused. It may have expired." : "It is kept until you close this tab.")));
  if (given) sessionStorage.token = String(given.get("token")).trim();
  return Boolean(given);
}

/** Leaves for the issuer, and comes back to this view. Coming straight back without a session would never end, so that stops here. */
function signIn() {
  if (Date.now() - sessionStorage.signedInAt < 5000) throw Object.assign(new Error("Signing in gave no session. The server's log says why."), {status: 401});
  sessionStorage.returnTo = location.hash;
  location.assign("login");
  return new Promise(() => {});
}

/** Who is here, or nothing when the server wants a pasted token first. @returns {Promise<Caller | undefined>} */
export async function session() {
  if ("returnTo" in sessionStorage) {
    history.replaceState(null, "", sessionStorage.returnTo || "#/");
    sessionStorage.signedInAt = Date.now();
    delete sessionStorage.returnTo;
  }
  const response = await fetch("v1/session").catch(() => undefined);
  if (response?.status === 401 && response.headers.get("Link")) await signIn();
  if (response?.status === 403) throw new Error((await response.json()).detail);
  return response?.ok ? response.json() : undefined;
}

/** @param {string} path @param {RequestInit} options */
export async function request(path, options = {}) {
  for (;;) {
    const sent = sessionStorage.token;
    const cause = options.body instanceof FormData ? ", or a chosen file has changed on disk and must be chosen again" : "";
    const response = await fetch(path, {...options, headers: {...options.headers, ...(sent && {Authorization: `Bearer ${sent}`})}})
      .catch(() => Promise.reject(new Error(`The server cannot be reached${cause}.`)));
    if (response.ok) return response;
    if (response.status === 401 && response.headers.get("Link")?.includes('rel="login"')) await signIn();
    if (response.status === 401 && (sent !== sessionStorage.token || await (asking ??= askForToken().finally(() => (asking = undefined))))) continue;
    const problem = await response.json().catch(() => ({}));
    throw Object.assign(new Error(problem.detail ?? `The server answered ${response.status}.`), {status: response.status, problems: problem.problems});
  }
}

/** @param {string} path */
export const get = async path => (await request(path)).json();

/** @param {string} method @param {string} path @param {unknown} [body] */
export const send = async (method, path, body) => (await request(path, {method, headers: {"Content-Type": "application/json"}, body: JSON.stringify(body)})).json();

/** @param {string} path @param {Record<string, File | string | undefined>} parts */
export async function upload(path, parts) {
  const body = new FormData();
  Object.entries(parts).forEach(([name, file]) => file && body.append(name, file));
  return (await request(path, {method: "POST", body})).json();
}

/** A fit. Its `exactPlan` has every value as text, since a seed can have more digits than a JavaScript number. @param {string} id */
export async function storedFit(id) {
  const text = await (await request(`v1/fits/${id}`)).text();
  return {...JSON.parse(text), exactPlan: new Plan(text).get(["plan"])};
}

/** Resolves to whether it was deleted. @param {string} id @param {string} title */
export async function remove(id, title) {
  const sure = await ask("Delete this analysis?", "Delete", h("p", null, `This stops any work on “${title}”, and removes its trial and its results for good.`));
  if (sure) await request(`v1/fits/${id}`, {method: "DELETE"});
  return Boolean(sure);
}

/** @param {{title?: string, created: string}} fit */
export const titleOf = fit => fit.title ?? `Untitled analysis of ${new Date(fit.created).toLocaleString()}`;
