// The stored analyses, newest first.
import {get, remove} from "./api.js";
import {action, alertBox, attempt} from "./controls.js";

const PAGE = 25;
const STATES = {queued: "queued", running: "sampling", done: "fitted", failed: "failed"};

export function earlierView(view, offset) {
  const box = alertBox();
  const listing = el("div");
  const heading = el("h1", {tabIndex: -1}, "Earlier analyses");
  document.title = "Earlier analyses";
  view.append(heading, box, listing);

  function row(fit) {
    const title = fit.title ?? fit.id;
    const deleting = action("Delete", box, async () => (await remove(fit.id, title)) && load().then(() => heading.focus()), "danger");
    deleting.ariaLabel = `Delete ${title}`;
    return [el("a", {href: `#/analysis/${fit.id}`}, title + (fit.study ? ` (${fit.study})` : "")), new Date(fit.created).toLocaleString(), STATES[fit.state], deleting];
  }

  async function load() {
    const {fits, total} = await get(`v1/fits?offset=${offset}&limit=${PAGE}`);
    listing.replaceChildren(
      fits.length ? dataTable({labels: 3, header: ["Analysis", "Submitted", "Fit", "Action"], rows: fits.map(row)}) : el("p", {}, "There are none."),
      el("div", {className: "actions"},
        offset > 0 && el("a", {href: `#/analyses/${Math.max(0, offset - PAGE)}`}, "Newer"),
        offset + PAGE < total && el("a", {href: `#/analyses/${offset + PAGE}`}, "Older")));
  }

  attempt(box, box, null, load);
}
