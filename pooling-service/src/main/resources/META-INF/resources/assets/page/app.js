// Finds out who is here, and chooses the view from the address.
import {analysisView} from "./analysis.js";
import {session} from "./api.js";
import {earlierView} from "./earlier.js";
import {startView} from "./start.js";

const main = document.querySelector("main");

function route(caller) {
  const [, kind, key] = location.hash.split("/");
  const view = el("div");
  main.replaceChildren(view);
  if (kind === "analysis") analysisView(view, encodeURIComponent(key));
  else if (kind === "analyses") earlierView(view, Number(key) || 0);
  else startView(view, caller, kind === "again" ? encodeURIComponent(key) : undefined);
  view.querySelector("h1").focus();
}

function offerSignOut(name) {
  const button = el("button", {type: "button", className: "link"}, "Sign out");
  const account = el("span", {className: "account"}, name, " ", button);
  button.onclick = async () => {
    await fetch("logout", {method: "POST"});
    account.remove();
    main.replaceChildren(el("h1", {}, "You have signed out"), el("p", {}, el("a", {href: "login"}, "Sign in again")));
  };
  document.querySelector("nav").append(account);
}

try {
  const caller = await session();
  if (caller?.signsIn) offerSignOut(caller.name);
  addEventListener("hashchange", () => route(caller));
  route(caller);
} catch (error) {
  offerSignOut("");
  main.replaceChildren(el("h1", {}, "No access"), el("p", {role: "alert"}, error.message));
}
