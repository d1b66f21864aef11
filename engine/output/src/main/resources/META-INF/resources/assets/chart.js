/* Draws one figure, as the Figure record describes it, into a static SVG with Apache ECharts. */
"use strict";
const drawChart = (() => {
  // Okabe and Ito's colours, then two dark ones. A series' symbol tells it apart too.
  const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#5d3a9b", "#8c6d31"];
  const SYMBOLS = ["circle", "triangle", "diamond", "rect", "emptyCircle", "emptyTriangle", "emptyDiamond"];
  // Blues where a contrast is significantly below its null value, #, greys where it is not significant, and oranges above.
  const P_CLASSES = [
    [-1, 0.001, "#2b7bba", "below #, p < 0.001"], [-1, 0.01, "#6baed6", "below #, p < 0.01"], [-1, 2, "#bdd7e7", "significantly below #"],
    [0, 0.1, "#b8b8b8", "not significant, p < 0.1"], [0, 0.25, "#d4d4d4", "not significant, p < 0.25"], [0, 2, "#ededed", "not significant"],
    [1, 0.01, "#e08214", "above #, p < 0.01"], [1, 2, "#fdd0a2", "significantly above #"],
  ];
  const INK = "#1b2430";
  const TEXT = {color: INK, fontSize: 12, fontFamily: "Helvetica, Arial, sans-serif"};
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = `12px ${TEXT.fontFamily}`;
  const widthOf = text => ruler.measureText(text).width;
  const colour = style => (style < 0 ? INK : COLOURS[style % COLOURS.length]);
  const symbol = style => (style < 0 ? "emptyRect" : SYMBOLS[style % SYMBOLS.length]);

  // ECharts writes style attributes, which a strict content security policy refuses; the style object is allowed.
  SVGElement.prototype.setAttribute = function (name, value) {
    if (name === "style") this.style.cssText = value;
    else Element.prototype.setAttribute.call(this, name, value);
  };

  /** Shortens in the middle, since long labels often differ only at their ends. */
  function fit(text, room) {
    // This ending would otherwise take the place of the part that tells rules apart.
    if (widthOf(text) > room && text.endsWith(" (post hoc)")) return `${fit(text.slice(0, -11), room)}\n(post hoc)`;
    let shown = text;
    for (let keep = Math.min(text.length >> 1, 60); widthOf(shown) > room && keep > 1; keep--) {
      shown = text.slice(0, keep) + "…" + text.slice(-keep);
    }
    return shown;
  }

  const round = value => Number(value.toPrecision(10));

  function linearTicks(low, high, wanted) {
    const unit = 10 ** Math.floor(Math.log10((high - low) / wanted));
    const step = unit * [1, 2, 5, 10].find(k => (high - low) / (k * unit) <= wanted);
    const first = Math.ceil(low / step);
    return Array.from({length: Math.floor(high / step) - first + 1}, (_, k) => round((first + k) * step));
  }

  /** Round numbers on a curved axis: the roundest first, then any that still have room. */
  function curvedTicks(low, high, place, gap) {
    const ticks = low <= 0 ? [0] : [];
    const powers = [0];
    for (let k = 1; k <= 38; k++) powers.push(k, -k);
    for (const digit of [1, 5, 2, 3, 7, 1.5, 4, 8, 6, 1.2, 9, 1.1]) {
      for (const tick of powers.map(power => round(digit * 10 ** power))) {
        if (tick >= low && tick <= high && ticks.every(other => Math.abs(place(other) - place(tick)) > gap)) ticks.push(tick);
      }
    }
    return ticks.length > 2 ? ticks : linearTicks(low, high, 6);
  }

  /** Every axis is drawn as a linear one over placed values, with its own ticks. */
  function scaleOf(axis, values, wanted, downward) {
    if (axis.scale === "category") {
      const place = k => (downward ? -k : k);
      const ends = [place(-0.5), place(axis.categories.length - 0.5)];
      return {place, min: Math.min(...ends), max: Math.max(...ends), ticks: axis.categories.map((label, k) => ({at: place(k), label}))};
    }
    const [place, back] = {log: [Math.log, Math.exp], sqrt: [Math.sqrt, x => x * x], linear: [x => x, x => x]}[axis.scale];
    const placed = [...values, axis.reference ?? NaN].map(place).filter(Number.isFinite);
    const low = placed.reduce((a, b) => Math.min(a, b), placed[0] ?? 0);
    const high = placed.reduce((a, b) => Math.max(a, b), low);
    const margin = high > low ? 0.04 * (high - low) : 0.5;
    const [min, max] = [low === 0 && axis.scale !== "log" ? 0 : low - margin, high + margin];
    const ticks = axis.scale === "linear" ? linearTicks(min, max, wanted) : curvedTicks(back(min), back(max), place, (max - min) / (1.5 * wanted));
    return {place, min, max, ticks: ticks.map(tick => ({at: place(tick), label: String(tick)}))};
  }

  function guides(axis, scale, key, room) {
    const category = axis.scale === "category";
    // Labels that shortening makes alike are told apart by their numbers.
    const alike = new Set(scale.ticks.map(({label}) => fit(label, room))).size < new Set(scale.ticks.map(({label}) => label)).size;
    const lines = scale.ticks.map(({at, label}, k) => ({
      [key]: at,
      lineStyle: {color: category ? "rgba(0,0,0,0)" : "#e6e9ee"},
      label: {show: true, position: "start", distance: 8, ...TEXT, formatter: () => (alike ? `${k + 1}: ${fit(label, room - 20)}` : fit(label, room))},
    }));
    if (axis.reference != null) lines.push({[key]: scale.place(axis.reference), lineStyle: {color: "#55606e"}});
    return lines;
  }

  /** Line segments and rectangles between pairs of placed points. */
  function shapes(items) {
    return {
      type: "custom", z: 3, data: items.map(item => item.ends),
      renderItem({dataIndex}, api) {
        const {ends, fill, stroke, lineWidth} = items[dataIndex];
        const [[x1, y1], [x2, y2]] = [api.coord(ends.slice(0, 2)), api.coord(ends.slice(2))];
        return fill
          ? {type: "rect", shape: {x: x1, y: y1, width: x2 - x1, height: y2 - y1}, style: {fill, stroke: fill, lineWidth: 0.5}}
          : {type: "line", shape: {x1, y1, x2, y2}, style: {stroke, lineWidth, lineCap: "square"}};
      },
    };
  }

  function tiles({points, name: nullValue}) {
    const verdicts = new Map(points.map(([x, y, , verdict]) => [`${x},${y}`, verdict]));
    const edges = points.flatMap(([x, y, , verdict]) => [
      (verdicts.get(`${x + 1},${y}`) ?? verdict) !== verdict && [x + 0.5, y - 0.5, x + 0.5, y + 0.5],
      (verdicts.get(`${x},${y + 1}`) ?? verdict) !== verdict && [x - 0.5, y + 0.5, x + 0.5, y + 0.5],
    ].filter(Boolean));
    const classes = points.map(([, , p, verdict]) => P_CLASSES.find(([side, limit]) => side === verdict && p < limit));
    return [
      shapes([
        ...points.map(([x, y], k) => ({ends: [x - 0.5, y - 0.5, x + 0.5, y + 0.5], fill: classes[k][2]})),
        ...edges.map(ends => ({ends, stroke: "#000", lineWidth: 2.5})),
      ]),
      ...P_CLASSES.filter(one => classes.includes(one))
        .map(([, , color, name]) => ({type: "scatter", name: name.replace("#", nullValue), symbol: "rect", data: [], itemStyle: {color, opacity: 1}})),
    ];
  }

  /** `shift`, a function of the category, and `band` give a series its own lane there. */
  function marks(series, x, y, shift, band) {
    const color = colour(series.style);
    const at = ([a, b]) => [x.place(a), y.place(b + shift(Math.round(b)))];
    const dots = {name: series.name, z: 4, symbol: symbol(series.style), symbolSize: 8, itemStyle: {color, opacity: 1}, data: series.points.map(at)};
    const line = (style, showSymbol) => ({...dots, type: "line", showSymbol, symbol: showSymbol ? dots.symbol : "none", lineStyle: {color, ...style}});
    switch (series.mark) {
      case "points": return [{...dots, type: "scatter"}];
      case "line": return [line({width: 2}, true)];
      case "thin": return [line({width: 1.3}, false)];
      case "dashed": return [line({width: 1.3, type: "dashed"}, false)];
      case "faint": return [{...line({width: 1, opacity: 0.3}, series.points.length === 1), z: 3, symbolSize: 4, itemStyle: {color, opacity: 0.4}}];
      case "intervals": return [
        shapes(series.points.map(([, b, low, high]) => ({ends: [...at([low, b]), ...at([high, b])], stroke: color, lineWidth: 1.8}))),
        {...dots, type: "scatter"},
      ];
      case "bars": return [
        shapes(series.points.map(([a, b]) => ({ends: [...at([0, b - band / 2]), ...at([a, b + band / 2])], fill: color}))),
        {...dots, type: "scatter", symbol: "rect", data: []},
      ];
      case "tiles": return tiles(series);
      default: return [];
    }
  }

  function legendHeight(labels, width) {
    let rows = labels.length ? 1 : 0;
    let used = 0;
    for (const size of labels.map(label => widthOf(label) + 42)) {
      if (used > 0 && used + size > width) [rows, used] = [rows + 1, 0];
      used += size;
    }
    return 24 * rows;
  }

  function option(figure, width) {
    const lanes = figure.series.filter(series => ["intervals", "bars"].includes(series.mark));
    const points = figure.series.flatMap(series => series.points);
    const sharing = figure.y.categories.map((_, k) => lanes.filter(lane => lane.points.some(point => point[1] === k)));
    const abreast = Math.max(1, ...sharing.map(present => present.length));
    const perCategory = abreast * (lanes[0]?.mark === "bars" ? 8 : 13) + 14;
    const plotHeight = lanes.length ? Math.max(figure.small ? 190 : 90, figure.y.categories.length * perCategory) : figure.small ? 190 : 300;
    const y = scaleOf(figure.y, points.map(point => point[1]), 6, lanes.length > 0);
    const labelRoom = Math.min((width < 500 ? 0.42 : 0.3) * width, Math.max(...y.ticks.map(tick => widthOf(tick.label))) + 1);
    const left = labelRoom + 34;
    const plotWidth = width - left - 16;
    const x = scaleOf(figure.x, points.flatMap(point => (lanes.length ? [point[0], ...point.slice(2)] : [point[0]])), Math.max(6, plotWidth / 80), false);
    const thin = (scale, length, size) => {
      const every = Math.ceil(size * scale.ticks.length / length);
      scale.ticks = scale.ticks.filter((_, k) => k % every === 0);
    };
    if (figure.x.scale === "category") thin(x, plotWidth, Math.min(80, Math.max(...x.ticks.map(tick => widthOf(tick.label))) + 8));
    if (figure.y.scale === "category") thin(y, plotHeight, 16);
    const band = 0.76 / abreast;
    const shift = one => k => (lanes.includes(one) ? (sharing[k].indexOf(one) - (sharing[k].length - 1) / 2) * band : 0);
    const series = figure.series.flatMap(one => marks(one, x, y, shift(one), band));
    const names = [...new Set(series.map(one => one.name).filter(Boolean))];
    const short = name => fit(name, width - 70);
    const key = name => ({name, itemStyle: {opacity: series.find(one => one.name === name).symbol === "none" ? 0 : 1}});
    const tall = plotHeight > 500;
    const top = (tall ? 28 : 8) + legendHeight(names.map(short), width - 12);
    const lines = [...guides(figure.x, x, "xAxis", Math.max(60, plotWidth / x.ticks.length - 4)), ...guides(figure.y, y, "yAxis", labelRoom)];
    if (tall) lines.push(...lines.filter(line => "xAxis" in line && line.label).map(line => ({...line, label: {...line.label, position: "end"}})));
    if (lanes.length) lines.push(...y.ticks.slice(1).map(tick => ({yAxis: tick.at + 0.5, lineStyle: {color: "#d5dae1"}})));
    const axis = (spec, {min, max}, nameGap) => ({
      type: "value", min, max, name: spec.label, nameLocation: "middle", nameGap, nameTextStyle: TEXT,
      axisLine: {show: true, onZero: false, lineStyle: {color: "#55606e"}}, axisTick: {show: false}, axisLabel: {show: false}, splitLine: {show: false},
    });
    return {
      height: top + plotHeight + 46, animation: false, backgroundColor: "#fff", progressive: 0,
      markLine: {z: 1},
      legend: {data: names.map(key), left: 0, top: 0, width: width - 12, selectedMode: false, itemWidth: 20, itemHeight: 10, itemGap: 12, textStyle: TEXT, formatter: short},
      grid: {left, top, width: plotWidth, height: plotHeight},
      xAxis: axis(figure.x, x, 26),
      yAxis: axis(figure.y, y, labelRoom + 14),
      series: [
        {type: "line", data: [], markLine: {precision: 12, symbol: "none", label: {show: false}, lineStyle: {type: "solid"}, data: lines}},
        ...series,
      ],
    };
  }

  return (figure, width) => {
    const {height, ...settings} = option(figure, width);
    const host = document.createElement("div");
    const chart = echarts.init(host, null, {renderer: "svg", width, height});
    chart.setOption(settings);
    const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    svg.setAttribute("role", "img");
    svg.setAttribute("aria-label", `${figure.title}. ${figure.caption}`);
    svg.append(...host.querySelector("svg").childNodes);
    chart.dispose();
    return svg;
  };
})();
