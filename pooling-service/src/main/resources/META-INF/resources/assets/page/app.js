// Chooses the view from the address.
import {analysisView} from "./analysis.js";
import {earlierView} from "./earlier.js";
import {startView} from "./start.js";

function route() {
  const [, kind, key] = location.hash.split("/");
  const view = el("div");
  document.querySelector("main").replaceChildren(view);
  if (kind === "analysis") analysisView(view, encodeURIComponent(key));
  else if (kind === "analyses") earlierView(view, Number(key) || 0);
  else startView(view);
  view.querySelector("h1").focus();
}

addEventListener("hashchange", route);
route();
