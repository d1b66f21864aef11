// The stored analyses, newest first.
import {Component, h} from "../vendor/preact.js";
import {get, remove, titleOf} from "./api.js";
import {Action, DataTable} from "./widgets.js";

const PAGE = 25;

/** @type {Record<string, string>} */
const STATES = {queued: "queued", running: "running", waiting: "waiting for your analyses", done: "done", failed: "failed"};

/** @extends {Component<{offset: number}, {fits?: any[], total?: number, error?: string}>} */
export class Earlier extends Component {
  componentDidMount() {
    document.title = "Earlier analyses";
    this.#load().catch(error => this.setState({error: error.message}));
  }

  async #load() {
    const {fits, total} = await get(`v1/fits?offset=${this.props.offset}&limit=${PAGE}`);
    for (const fit of fits) fit.shown = fit.stopped && fit.state !== "done" ? "stopped" : (STATES[fit.state] ?? "not known");
    this.setState({fits, total});
  }

  /** @param {any} fit */
  #row(fit) {
    const work = async () => (await remove(fit.id, titleOf(fit))) && this.#load().then(() => document.querySelector("h1")?.focus());
    return [h("a", {href: `#/analysis/${fit.id}`}, titleOf(fit), fit.study && ` (${fit.study})`), fit.shown ?? "…", new Date(fit.created).toLocaleString(),
      h(Action, {key: fit.id, text: "Delete", label: `Delete ${titleOf(fit)}`, kind: "danger", work})];
  }

  render() {
    const {offset} = this.props;
    const {fits, total = 0, error} = this.state;
    return h("div", null, h("h1", {tabIndex: -1}, "Earlier analyses"), h("div", {class: "problems", role: "alert"}, error),
      fits && (fits.length ? h(DataTable, {table: {labels: 3, header: ["Analysis", "State", "Submitted", "Action"], rows: fits.map(fit => this.#row(fit))}}) : h("p", null, "There are none.")),
      h("div", {class: "actions"}, offset > 0 && h("a", {href: `#/analyses/${Math.max(0, offset - PAGE)}`}, "Newer"), offset + PAGE < total && h("a", {href: `#/analyses/${offset + PAGE}`}, "Older")));
  }
}
