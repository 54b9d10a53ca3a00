// The kinds of chart, each from plain data: lines, bars, stacks and curves.

const estimatesOf = (panels) => panels.flatMap((panel) => panel.series.flatMap((one) => one.estimates)).filter((one) => one);

function scaleOfEstimates(panels, { log, floor, ceiling }) {
  const estimates = estimatesOf(panels);
  const highs = estimates.map(({ mean, half }) => mean + (half ?? 0));
  const means = estimates.map(({ mean }) => mean);
  return log
    ? logScale([...means, ...highs.map((high) => Math.min(high, ceiling))])
    : linearScale([...highs, ...estimates.map(({ mean, half }) => mean - (half ?? 0))], { floor, ceiling });
}

const isDrawable = (estimate, scale) => estimate && (!scale.log || estimate.mean > 0);
const tipOf = (parts, estimate) => `${parts.filter((part) => part).join(", ")}: ${formatEstimate(estimate)}`;

// Estimates against a number. Each series of a panel has a name, a style and an estimate for each x.
// A profile has many marks, and scales from 0.
function drawLines(canvas, { panels, xs, xTitle, title, isProfile, ...limits }) {
  const scale = isProfile ? linearScale([limits.ceiling]) : scaleOfEstimates(panels, limits);
  const order = xs.map((_, i) => i).sort((a, b) => xs[a] - xs[b]);
  const [first, middle, last] = [0, order.length >> 1, order.length - 1].map((i) => xs[order[i]]);
  const isGeometric = !isProfile && first > 0 && last / first >= 50 && middle < last / 5;
  const xScale = isGeometric ? logScale(xs) : linearScale(xs, { fromZero: Boolean(isProfile), ticks: isProfile ? 8 : 5 });
  const dense = xs.length > 60;
  const seriesOf = ({ name, style, estimates }) => {
    const colour = cycle(COLOURS, style);
    const items = order.map((i) => (isDrawable(estimates[i], scale)
      ? {
        value: [along(xScale, xs[i]), along(scale, estimates[i].mean)],
        estimate: estimates[i],
        tip: tipOf([name, formatNumber(xs[i], 6)], estimates[i]),
      }
      : { value: [along(xScale, xs[i]), null] }));
    const line = {
      type: "line", name, color: colour, data: items, symbol: cycle(SYMBOLS, style), z: 6,
      // Later series have smaller marks, so that equal ones do not hide each other.
      symbolSize: isProfile ? 7 : 12 - 2 * (style % 4), connectNulls: Boolean(isProfile),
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
    series: (panel) => [...panel.series.flatMap(seriesOf), ...(spansZero(scale) ? [zeroLine("yAxis")] : [])],
  });
}

// Estimates for named categories. On a logarithmic scale they are dots, since a bar needs a zero.
function drawBars(canvas, { panels, categories, title, ...limits }) {
  const scale = scaleOfEstimates(panels, limits);
  const count = Math.max(...panels.map((panel) => panel.series.length));
  const thickness = count * categories.length <= 10 ? 18 : 11 + (count === 1 ? 5 : 0);
  const seriesOf = ({ name, style, estimates }, position) => {
    const fill = cycle(COLOURS, style);
    const shift = (position - (count - 1) / 2) * thickness;
    const items = estimates
      .map((estimate, i) => isDrawable(estimate, scale)
        && { value: [along(scale, estimate.mean), i], estimate, tip: tipOf([categories[i], name], estimate) })
      .filter((item) => item);
    return shapes(name, fill, items, ({ value, estimate }, api) => {
      const at = (x) => [api.coord([x, value[1]])[0], api.coord(value)[1] + shift];
      const [x, y] = at(value[0]);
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
    series: (panel) => [...panel.series.map(seriesOf), ...(spansZero(scale) ? [zeroLine("xAxis")] : [])],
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
    type: "line", name, data: points.map(([x, y]) => [along(xScale, x), y]),
    showSymbol: false, symbol: "none", z: isTarget ? 7 : 5,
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
