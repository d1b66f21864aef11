// The parts that every screen uses.
import {Component, h, render} from "../vendor/preact.js";
/** @import {ComponentChildren} from "preact" */

/** @param {{table: Table, caption?: string}} props */
export const DataTable = ({table, caption}) => h("div", {class: "scroll", tabIndex: 0, role: "region", "aria-label": caption ?? "A table"},
  h("table", {class: `labels-${table.labels}`},
    h("thead", null, h("tr", null, table.header.map(cell => h("th", {scope: "col"}, cell)))),
    h("tbody", null, table.rows.map(row => h("tr", null, row.map(cell => h("td", null, cell)))))));

/** @param {string} kind @param {string[]} items */
export const list = (kind, items) => items.length > 0 && h("ul", {class: kind}, items.map(item => h("li", null, item)));

/** @param {string} text @param {() => unknown} onClick @param {Record<string, unknown>} more */
export const button = (text, onClick, more = {}) => h("button", {type: "button", class: "action", onClick, ...more}, text);

/** A button that does one piece of work at a time, and says beside itself what went wrong. @extends {Component<{text: string, work: () => unknown, kind?: string, label?: string}, {busy?: boolean, error?: string}>} */
export class Action extends Component {
  async #run() {
    if (this.state.busy) return;
    this.setState({busy: true, error: ""});
    try {
      await this.props.work();
    } catch (error) {
      this.setState({error: /** @type {Error} */ (error).message});
    }
    this.setState({busy: false});
  }

  render() {
    const {text, kind = "", label} = this.props;
    return [
      button(text, () => this.#run(), {class: `action ${kind}`, "aria-disabled": Boolean(this.state.busy), "aria-label": label}),
      this.state.error && h("p", {class: "problem", role: "alert"}, this.state.error),
    ];
  }
}

/** A figure, which is drawn again only when it has changed. @extends {Component<{figure: object}>} */
class Figure extends Component {
  /** @param {{figure: object}} next */
  shouldComponentUpdate(next) {
    return JSON.stringify(next.figure) !== JSON.stringify(this.props.figure);
  }

  componentDidMount() {
    showFigure(/** @type {HTMLElement} */ (this.base), this.props.figure);
  }

  componentDidUpdate() {
    this.componentDidMount();
  }

  render() {
    return h("figure", null);
  }
}

/** @param {object[]} all @param {string} [id] */
export const figures = (all, id) => h("div", {class: "figures", id}, all.map(figure => h(Figure, {figure})));

/** Resolves to the dialog's form when the user agrees. @param {string} title @param {string} agree @param {ComponentChildren} content @returns {Promise<FormData | undefined>} */
export function ask(title, agree, content) {
  const dialog = document.body.appendChild(Object.assign(document.createElement("dialog"), {ariaLabel: title}));
  render(h("form", {method: "dialog"}, h("h2", null, title), content,
    h("div", {class: "actions"}, button("Go back", () => dialog.close()), h("button", {class: "action primary", value: "yes"}, agree))), dialog);
  dialog.showModal();
  return new Promise(resolve => dialog.addEventListener("close", () => {
    resolve(dialog.returnValue === "yes" ? new FormData(dialog.querySelector("form") ?? undefined) : undefined);
    dialog.remove();
  }));
}

const LONG_SECONDS = 45;

/** Asks before long work. Resolves to whether it should start. @param {{datasets: number, seconds: number}} work */
export async function mayStart({datasets, seconds}) {
  if (seconds < LONG_SECONDS) return true;
  const [amount, unit] = seconds < 5400 ? [seconds / 60, "minute"] : [seconds / 3600, "hour"];
  const time = `${Math.round(amount)} ${unit}${Math.round(amount) === 1 ? "" : "s"}`;
  return Boolean(await ask("This is long work", "Start it", h("p", null,
    `It analyses ${datasets.toLocaleString("en")} completed datasets. Expect roughly ${time} on one processor core, and less on several. You can stop it, and keep all that has finished.`)));
}
