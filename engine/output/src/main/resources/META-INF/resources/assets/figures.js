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

/** The element must be on the page, so that its width is known. */
function showFigure(element, figure) {
  element.classList.toggle("small", figure.small);
  const svg = drawChart(figure, Math.max(320, element.clientWidth));
  const name = figure.title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "").slice(0, 80) + ".svg";
  const numbers = el("details", {}, el("summary", {}, "Numbers"));
  numbers.fill = () => numbers.children.length > 1 || numbers.append(dataTable(figure.table));
  numbers.addEventListener("toggle", numbers.fill);
  // The numbers of the forest plots and of the small figures stand in the page's own tables, or in the result files.
  numbers.printed = !figure.small && figure.table.rows.length <= MOST_PRINTED_ROWS && !figure.series.some(series => series.mark === "intervals");
  const save = el("button", {type: "button", ariaLabel: `Save as SVG: ${figure.title}`}, "Save as SVG");
  save.onclick = () => saveFile(name, new Blob([new XMLSerializer().serializeToString(svg)], {type: "image/svg+xml"}));
  element.replaceChildren(
    el("figcaption", {}, el("strong", {}, figure.title), figure.caption), svg, el("div", {className: "tools"}, numbers, save));
}

addEventListener("beforeprint", () => {
  const closed = [...document.querySelectorAll("figure details")].filter(numbers => numbers.printed && !numbers.open);
  closed.forEach(numbers => numbers.fill());
  closed.forEach(numbers => (numbers.open = true));
  addEventListener("afterprint", () => closed.forEach(numbers => (numbers.open = false)), {once: true});
});

// A report carries its figures with it.
JSON.parse(document.getElementById("figure-data")?.textContent ?? "[]")
  .forEach((figure, k) => showFigure(document.querySelector(`[data-figure="${k}"]`), figure));
