// Draws charts from plain data with ECharts: lines, bars and stacks, in one or more panels.

// Okabe and Ito's colours, which stay apart for colour-blind readers, and then three of Tol's.
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#d55e00", "#56b4e9", "#cc79a7", "#000000", "#999999",
  "#332288", "#999933", "#882255"];
const SYMBOLS = ["circle", "rect", "triangle", "diamond", "emptyCircle", "emptyRect", "emptyTriangle", "emptyDiamond"];
const DASHES = ["solid", "solid", "solid", "solid", [7, 3], [7, 3], [7, 3], [7, 3]];
const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";
const TEXT = { fontFamily: FONT, fontSize: 13, color: "#1a1a1a" };
const PLOT_HEIGHT = 250;
const LONGEST_LABEL = 44;

const cycle = (list, index) => list[index % list.length];
const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font: `13px ${FONT}` });
const textWidth = (text) => ruler.measureText(text).width;
const shortened = (text) => (text.length > LONGEST_LABEL ? `${text.slice(0, 21)}…${text.slice(-22)}` : text);
const widest = (texts) => Math.max(0, ...texts.map((text) => textWidth(shortened(text))));

function legendHeight(names, width) {
  let rows = Math.min(1, names.length);
  let used = 0;
  for (const name of names) {
    const needed = textWidth(shortened(name)) + 46;
    if (used > 0 && used + needed > width - 10) [rows, used] = [rows + 1, 0];
    used += needed;
  }
  return rows * 26;
}

// Limits and ticks at round numbers that cover the values.
function linearScale(values, { fromZero = true, ceiling = Infinity, floor = -Infinity, ticks = 5 } = {}) {
  let low = Math.max(floor, values.reduce((a, b) => Math.min(a, b), fromZero ? 0 : Infinity));
  let high = Math.min(ceiling, values.reduce((a, b) => Math.max(a, b), fromZero ? 0 : -Infinity));
  if (!(high > low)) [low, high] = high >= ceiling ? [high - 1, high] : [low, low + 1];
  const power = 10 ** Math.floor(Math.log10((high - low) / ticks));
  const interval = power * [1, 2, 2.5, 5, 10].find((step) => step * power * (ticks + 1) >= high - low);
  const tidy = (steps) => Number((steps * interval).toPrecision(12));
  const [min, max] = [tidy(Math.floor(low / interval + 1e-9)), tidy(Math.ceil(high / interval - 1e-9))];
  return { type: "value", min, max, interval };
}

function logScale(values) {
  const powers = values.filter((value) => value > 0).map(Math.log10);
  const low = Math.floor(powers.reduce((a, b) => Math.min(a, b), powers[0] ?? 0) + 1e-9);
  const high = Math.ceil(powers.reduce((a, b) => Math.max(a, b), low + 1) - 1e-9);
  return { type: "log", min: 10 ** low, max: 10 ** high, splitNumber: Math.min(7, high - low) };
}

const tickText = (value) => formatNumber(value, 6);

function tickWidth({ min, max, interval = 0 }) {
  return widest([min, max, min + interval, max - interval].map(tickText));
}

function valueAxis(scale, name, nameGap, withLabels = true) {
  return {
    ...scale,
    name: withLabels ? name : "",
    nameGap,
    nameLocation: "middle",
    nameTextStyle: TEXT,
    axisLine: { show: true, onZero: false, lineStyle: { color: TEXT.color } },
    axisTick: { show: true },
    axisLabel: { ...TEXT, show: withLabels, formatter: tickText, hideOverlap: true },
    splitLine: { lineStyle: { color: "#e6e6e6" } },
  };
}

// By index, since ECharts merges categories of one name.
function categoryAxis(names, withLabels = true) {
  return {
    type: "category",
    inverse: true,
    data: names.map((_, i) => String(i)),
    axisLine: { onZero: false, lineStyle: { color: TEXT.color } },
    axisTick: { show: false },
    axisLabel: { ...TEXT, show: withLabels, interval: 0, formatter: (i) => shortened(names[i]) },
  };
}

// Lays out panels side by side, under one legend. `axes` gives a panel's x and y axis.
function draw(canvas, { panels, left, height, legend, axes, series }) {
  const width = canvas.clientWidth;
  const gap = 52;
  const names = legend.map((entry) => entry.name);
  const top = 12 + legendHeight(names, width) + (panels.length > 1 ? 22 : 0);
  const each = (width - left - 30 - gap * (panels.length - 1)) / panels.length;
  const leftOf = (i) => left + i * (each + gap);
  canvas.style.height = `${top + height + 50}px`;
  echarts.init(canvas, null, { renderer: "svg" }).setOption({
    animation: false,
    backgroundColor: "#ffffff",
    textStyle: TEXT,
    legend: { show: names.length > 0, data: legend, top: 2, itemGap: 12, textStyle: TEXT, formatter: shortened },
    // As an element, since ECharts would take a string for HTML.
    tooltip: { confine: true, formatter: ({ data, seriesName }) => element("span", {}, data?.tip ?? seriesName) },
    title: panels.length < 2 ? [] : panels.map(({ title }, i) => ({
      text: shortened(title), left: leftOf(i) + each / 2, top: top - 27, textAlign: "center", textStyle: TEXT,
    })),
    grid: panels.map((_, i) => ({ left: leftOf(i), width: each, top, height })),
    xAxis: panels.map((_, i) => ({ ...axes(i)[0], gridIndex: i })),
    yAxis: panels.map((_, i) => ({ ...axes(i)[1], gridIndex: i })),
    series: panels.flatMap((panel, i) => series(panel).map((one) => ({ ...one, xAxisIndex: i, yAxisIndex: i }))),
  });
}

function legendOf(panels, icon) {
  const names = new Set(panels.flatMap((panel) => panel.series.map((one) => one.name)));
  return [...names].filter((name) => name).map((name) => ({ name, icon }));
}

// Shapes of our own, as part of a series, so that the legend hides them with it.
function shapes(name, colour, items, shapeOf) {
  return {
    type: "custom",
    name,
    color: colour,
    clip: true,
    z: 5,
    data: items,
    renderItem: ({ dataIndex }, api) => shapeOf(items[dataIndex], api),
  };
}

function whisker([x1, y1], [x2, y2], stroke) {
  const [dx, dy] = x1 === x2 ? [3.5, 0] : [0, 3];
  const line = (shape) => ({ type: "line", shape, style: { stroke, lineWidth: 1 } });
  const cap = (x, y) => line({ x1: x - dx, y1: y - dy, x2: x + dx, y2: y + dy });
  return [line({ x1, y1, x2, y2 }), cap(x1, y1), cap(x2, y2)];
}

// An interval that leaves the scale runs off its edge without a cap.
function reach({ mean, half }, scale) {
  return [scale.type === "log" ? Math.max(mean - half, scale.min / 2) : mean - half, mean + half];
}

function zeroLine(axis) {
  const lineStyle = { color: TEXT.color, type: "solid", width: 1 };
  return { type: "line", data: [], markLine: { silent: true, symbol: "none", label: { show: false }, lineStyle, data: [{ [axis]: 0 }] } };
}

const estimatesOf = (panels) => panels.flatMap((panel) => panel.series.flatMap((one) => one.estimates)).filter((one) => one);

function scaleOfEstimates(panels, { log, floor, ceiling }) {
  const estimates = estimatesOf(panels);
  const highs = estimates.map(({ mean, half }) => mean + (half ?? 0));
  const means = estimates.map(({ mean }) => mean);
  return log
    ? logScale([...means, ...highs.map((high) => Math.min(high, ceiling))])
    : linearScale([...highs, ...estimates.map(({ mean, half }) => mean - (half ?? 0))], { floor, ceiling });
}

const isDrawable = (estimate, scale) => estimate && (scale.type !== "log" || estimate.mean > 0);
const tipOf = (parts, estimate) => `${parts.filter((part) => part).join(", ")}: ${formatEstimate(estimate)}`;

// Estimates against a number. Each series of a panel has a name, a style and an estimate for each x.
function drawLines(canvas, { panels, xs, xTitle, title, ...limits }) {
  const scale = scaleOfEstimates(panels, limits);
  const order = xs.map((_, i) => i).sort((a, b) => xs[a] - xs[b]);
  const [first, middle, last] = [0, order.length >> 1, order.length - 1].map((i) => xs[order[i]]);
  const isGeometric = first > 0 && last / first >= 50 && middle < last / 5;
  const xScale = isGeometric ? logScale(xs) : linearScale(xs, { fromZero: false });
  const dense = xs.length > 60;
  const seriesOf = ({ name, style, estimates }) => {
    const colour = cycle(COLOURS, style);
    const items = order.map((i) => (isDrawable(estimates[i], scale)
      ? { value: [xs[i], estimates[i].mean], estimate: estimates[i], tip: tipOf([name, tickText(xs[i])], estimates[i]) }
      : { value: [xs[i], null] }));
    const line = {
      type: "line", name, color: colour, data: items, symbol: cycle(SYMBOLS, style), symbolSize: 8, z: 6,
      showSymbol: !dense, lineStyle: { width: dense ? 1 : 1.6, type: cycle(DASHES, style) },
    };
    const withIntervals = items.filter((item) => item.estimate?.half > 0);
    const ends = (item, api) => reach(item.estimate, scale).map((y) => api.coord([item.value[0], y]));
    if (dense) {
      const band = (_, api) => {
        const pairs = withIntervals.map((item) => ends(item, api));
        const points = [...pairs.map(([low]) => low), ...pairs.map(([, high]) => high).reverse()];
        return { type: "polygon", silent: true, shape: { points }, style: { fill: colour, opacity: 0.2 } };
      };
      return [line, shapes(name, colour, withIntervals.slice(0, 1), band)];
    }
    const bar = (item, api) => ({ type: "group", children: whisker(...ends(item, api), colour) });
    return [line, shapes(name, colour, withIntervals, bar)];
  };
  draw(canvas, {
    panels,
    left: tickWidth(scale) + 40,
    height: PLOT_HEIGHT,
    legend: legendOf(panels),
    axes: (i) => [valueAxis(xScale, xTitle, 30), valueAxis(scale, title, tickWidth(scale) + 18, i === 0)],
    series: (panel) => [...panel.series.flatMap(seriesOf), ...(scale.min < 0 ? [zeroLine("yAxis")] : [])],
  });
}

// Estimates for named categories. On a logarithmic scale they are dots, since a bar needs a zero.
function drawBars(canvas, { panels, categories, title, ...limits }) {
  const scale = scaleOfEstimates(panels, limits);
  const count = Math.max(...panels.map((panel) => panel.series.length));
  const thickness = count === 1 ? 18 : 11;
  const seriesOf = ({ name, style, estimates }, position) => {
    const fill = cycle(COLOURS, style);
    const shift = (position - (count - 1) / 2) * thickness;
    const items = estimates
      .map((estimate, i) => isDrawable(estimate, scale) && { value: [estimate.mean, i], estimate, tip: tipOf([categories[i], name], estimate) })
      .filter((item) => item);
    return shapes(name, fill, items, ({ value, estimate }, api) => {
      const at = (x) => [api.coord([x, value[1]])[0], api.coord(value)[1] + shift];
      const [x, y] = at(estimate.mean);
      const zero = limits.log ? x : at(0)[0];
      const mark = limits.log
        ? { type: "circle", shape: { cx: x, cy: y, r: 4.5 } }
        : { type: "rect", shape: { x: Math.min(x, zero), y: y - thickness / 2, width: Math.abs(x - zero), height: thickness - 1 } };
      const interval = estimate.half > 0 ? whisker(...reach(estimate, scale).map(at), TEXT.color) : [];
      // A bar of no length must not pass for a missing one.
      const nothing = { type: "text", style: { ...TEXT, fontSize: 11, text: "0", x: x + 4, y, fill, verticalAlign: "middle" } };
      const isNothing = estimate.mean === 0 && interval.length === 0;
      return { type: "group", children: isNothing ? [nothing] : [{ ...mark, style: { fill } }, ...interval] };
    });
  };
  draw(canvas, {
    panels,
    left: widest(categories) + 16,
    height: categories.length * (count * thickness + 10),
    legend: legendOf(panels, "rect"),
    axes: (i) => [valueAxis(scale, title, 30), categoryAxis(categories, i === 0)],
    series: (panel) => [...panel.series.map(seriesOf), ...(scale.min < 0 ? [zeroLine("xAxis")] : [])],
  });
}

// The parts of a whole for named categories. Each part has a name, a style and a value for each.
function drawStacks(canvas, { categories, parts, title }) {
  const panels = [{ series: parts }];
  const scale = linearScale(categories.map((_, i) => sum(parts.map((part) => part.values[i]))));
  const seriesOf = ({ name, style, values }) => ({
    type: "bar", stack: "whole", name, color: cycle(COLOURS, style), barWidth: 15,
    data: values.map((value, i) => ({ value, tip: `${categories[i]}, ${name}: ${formatNumber(value)}` })),
  });
  draw(canvas, {
    panels,
    left: widest(categories) + 16,
    height: categories.length * 21 + 8,
    legend: legendOf(panels, "rect"),
    axes: () => [valueAxis(scale, title, 30), categoryAxis(categories)],
    series: () => parts.map(seriesOf),
  });
}

// Curves without intervals. Each series has a name, a style and points; a target is dotted.
function drawCurves(canvas, { panels, xScale, xTitle, yScale, yTitle, warmUp }) {
  const seriesOf = ({ name, style, points, isTarget }) => ({
    type: "line", name, data: points, showSymbol: false, symbol: "none", z: isTarget ? 7 : 5,
    color: style === null ? TEXT.color : cycle(COLOURS, style),
    lineStyle: { width: 1.7, type: isTarget ? [2, 3] : cycle(DASHES, style) },
  });
  const shade = {
    type: "line",
    data: [],
    markArea: {
      silent: true,
      itemStyle: { color: "#000000", opacity: 0.06 },
      label: { ...TEXT, position: "insideBottom", opacity: 1 },
      data: [[{ name: "warm-up", xAxis: 0 }, { xAxis: warmUp }]],
    },
  };
  draw(canvas, {
    panels,
    left: tickWidth(yScale) + 40,
    height: PLOT_HEIGHT,
    legend: legendOf(panels).map((entry) => ({ ...entry, itemStyle: { opacity: 0 } })),
    axes: (i) => [valueAxis(xScale, xTitle, 30), valueAxis(yScale, yTitle, tickWidth(yScale) + 18, i === 0)],
    series: (panel) => [...panel.series.map(seriesOf), ...(warmUp > 0 ? [shade] : [])],
  });
}
