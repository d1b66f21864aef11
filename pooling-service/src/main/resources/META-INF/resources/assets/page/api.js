// The public routes. A session is a cookie that the server keeps from scripts. A pasted token lives in this tab alone, and is only ever sent as a header.
import {ask, field} from "./controls.js";

let asking;

export const hasToken = () => sessionStorage.token !== undefined;

async function askForToken() {
  const token = el("input", {type: "password", required: true, autocomplete: "off", pattern: "\\s*[!-~]+\\s*"});
  const given = await ask("This server needs a token", "Continue", field("Bearer token", token, [],
    hasToken() ? "The last token was refused. It may have expired." : "It is kept until you close this tab."));
  if (given) sessionStorage.token = token.value.trim();
  return given;
}

/** Leaves for the issuer, and comes back to this view. Coming straight back without a session would never end, so that stops here. */
function signIn() {
  if (Date.now() - sessionStorage.signedInAt < 5000) throw Object.assign(new Error("Signing in gave no session. The server's log says why."), {status: 401});
  sessionStorage.returnTo = location.hash;
  location.assign("login");
  return new Promise(() => {});
}

/** Who is here, or nothing when the server wants a pasted token first. */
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

export async function request(path, options = {}) {
  for (;;) {
    const sent = sessionStorage.token;
    const response = await fetch(path, {...options, headers: {...options.headers, ...(sent && {Authorization: `Bearer ${sent}`})}})
      .catch(() => Promise.reject(new Error("The server cannot be reached, or the chosen file has changed on disk.")));
    if (response.ok) return response;
    if (response.status === 401 && response.headers.get("Link")?.includes('rel="login"')) await signIn();
    if (response.status === 401 && (sent !== sessionStorage.token || await (asking ??= askForToken().finally(() => (asking = undefined))))) continue;
    const problem = await response.json().catch(() => ({}));
    throw Object.assign(new Error(problem.detail ?? `The server answered ${response.status}.`), {status: response.status, problems: problem.problems});
  }
}

export const get = async path => (await request(path)).json();

export async function upload(path, parts) {
  const body = new FormData();
  Object.entries(parts).forEach(([name, file]) => file && body.append(name, file));
  return (await request(path, {method: "POST", body})).json();
}

export async function addRules(id, rules) {
  const options = {method: "POST", headers: {"Content-Type": "application/json"}, body: JSON.stringify(rules)};
  const response = await request(`v1/fits/${id}/rules`, options).catch(error => {
    // A request that a form wrote has no lines to speak of.
    error.problems?.forEach(problem => (problem.message = problem.message.replace(/^the request, line 1: /, "")));
    throw error;
  });
  return (await response.json()).revision;
}

export const removeRule = async (id, name) => (await (await request(`v1/fits/${id}/rules/${encodeURIComponent(name)}`, {method: "DELETE"})).json()).revision;

/** The fit, with its plan's seed as text, since a seed can have more digits than a JavaScript number. */
export const storedPlan = async id => JSON.parse((await (await request(`v1/fits/${id}`)).text()).replace(/"seed":(-?\d{16,})/, '"seed":"$1"'));

/** Resolves to whether it was deleted. */
export async function remove(id, title) {
  const sure = await ask("Delete this analysis?", "Delete", el("p", {}, `This stops any work on “${title}”, and removes its trial and its results for good.`));
  if (sure) await request(`v1/fits/${id}`, {method: "DELETE"});
  return sure;
}
