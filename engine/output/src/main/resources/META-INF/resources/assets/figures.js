/* Puts each figure on the page with its caption, the table of its numbers and a way to save it. */
"use strict";

const MOST_PRINTED_ROWS = 31;

/** An element. Strings among its children are always text. */
function el(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter(child => child != null && child !== false));
  return element;
}

function dataTable({labels, header, rows}) {
  const line = (tag, cells) => el("tr", {}, ...cells.map(cell => el(tag, {}, cell)));
  return el("div", {className: "scroll", tabIndex: 0},
    el("table", {className: `labels-${labels}`}, el("thead", {}, line("th", header)), el("tbody", {}, ...rows.map(row => line("td", row)))));
}

function saveFile(name, blob) {
  const link = el("a", {href: URL.createObjectURL(blob), download: name});
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/** Adds the chart, and a button to save it, to an element that has the caption and the numbers. It must be on the page, so that its width is known. */
function addChart(element, figure) {
  const width = () => Math.max(320, element.clientWidth);
  let [drawnAt, svg] = [width(), drawChart(figure, width())];
  // A chart that was only scaled down would shrink its text too.
  element.watcher?.disconnect();
  element.watcher = new ResizeObserver(() => requestAnimationFrame(() => {
    if (element.clientWidth === 0 || width() === drawnAt || matchMedia("print").matches) return;
    drawnAt = width();
    svg.replaceWith(svg = drawChart(figure, drawnAt));
  }));
  element.watcher.observe(element);
  const name = figure.title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "").slice(0, 80) + ".svg";
  const numbers = element.querySelector("details");
  const rows = figure.table?.rows ?? numbers.querySelector("tbody").rows;
  // The numbers of the forest plots and of the small figures stand in the page's own tables, or in the result files.
  numbers.printed = !figure.small && rows.length <= MOST_PRINTED_ROWS && !figure.series.some(series => series.mark === "intervals");
  const save = el("button", {type: "button", ariaLabel: `Save as SVG: ${figure.title}`}, "Save as SVG");
  save.onclick = () => saveFile(name, new Blob([new XMLSerializer().serializeToString(svg)], {type: "image/svg+xml"}));
  numbers.after(save);
  numbers.parentElement.before(svg);
}

/** Shows a figure that the server has sent. The table of its numbers is made when it is first opened. */
function showFigure(element, figure) {
  const numbers = el("details", {}, el("summary", {}, "Numbers"));
  numbers.fill = () => numbers.children.length > 1 || numbers.append(dataTable(figure.table));
  numbers.addEventListener("toggle", numbers.fill);
  element.classList.toggle("small", figure.small);
  element.replaceChildren(el("figcaption", {}, el("strong", {}, figure.title), figure.caption), el("div", {className: "tools"}, numbers));
  addChart(element, figure);
}

addEventListener("beforeprint", () => {
  const closed = [...document.querySelectorAll("figure details")].filter(numbers => numbers.printed && !numbers.open);
  closed.forEach(numbers => numbers.fill?.());
  closed.forEach(numbers => (numbers.open = true));
  addEventListener("afterprint", () => closed.forEach(numbers => (numbers.open = false)), {once: true});
});

// A report has its figures' captions and numbers in its markup, and their charts as JSON.
JSON.parse(document.getElementById("figure-data")?.textContent ?? "[]")
  .forEach((figure, k) => addChart(document.querySelector(`[data-figure="${k}"]`), figure));
