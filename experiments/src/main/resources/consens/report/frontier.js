// Delay against energy, with the protocols that nothing dominates. It also has the rules of a fair contest.

const MOST_FRONTIERS = 6;

// A protocol that answers fewer queries than the best by more than this has dropped its slow ones.
const ANSWERED_SLACK = 0.01;

const contest = { held: firstPlace(), freshOnly: false };

const otherAxes = () => AXES.filter((axis) => axis.key !== "protocol");
const figureOf = (place, name) => (metricNamed(name) ? meanOf(place, metricNamed(name))?.mean ?? null : null);
const percent = (share) => `${formatNumber(100 * share, share > 0.99 ? 4 : 2)}%`;

function inTime(seconds) {
  const [unit, size] = [["h", 3600], ["min", 60]].find(([, one]) => seconds >= 2 * one) ?? ["s", 1];
  return `${formatNumber(seconds / size, 2)} ${unit}`;
}

// The protocols at a place. One that may not win has the reason in `barred`.
function entrantsAt(place) {
  const axis = axisNamed("protocol");
  const all = indexesOf(axis).map((index) => ({ index, name: axis.labels[index], place: moved(place, axis, index) }))
    .map((one) => ({ ...one, answered: figureOf(one.place, "answered_ratio"), stale: figureOf(one.place, "stale_ratio") }))
    .filter((one) => one.answered > 0);
  const most = Math.max(...all.filter((one) => one.name !== "oracle").map((one) => one.answered));
  const reasonOf = ({ name, answered, stale }) => {
    if (name === "oracle") return "only a yardstick";
    if (answered < most - ANSWERED_SLACK) return `answers ${percent(answered)}`;
    return contest.freshOnly && stale > 0 ? "left out as stale" : null;
  };
  return all.map((one) => ({ ...one, barred: reasonOf(one) }));
}

function staleness({ place, stale }) {
  const oldest = figureOf(place, "stale_age_max_s");
  return stale > 0 ? `${percent(stale)} stale${oldest === null ? "" : `, to ${inTime(oldest)}`}` : "none stale";
}

// Whether the runs show one entrant's figure to be above another's: run by run, if the page has the runs.
function isClearlyAbove(one, other, metric) {
  const paired = differenceOf(one.place, other.place, metric);
  const [a, b] = [one, other].map(({ place }) => meanOf(place, metric));
  return paired ? paired.mean > (paired.half ?? 0) : a.mean - b.mean > Math.hypot(a.half ?? 0, b.half ?? 0);
}

function withDominance(entrants, metrics) {
  const beats = (other, one) => !other.barred
    && metrics.every((metric) => meanOf(other.place, metric).mean <= meanOf(one.place, metric).mean)
    && metrics.some((metric) => isClearlyAbove(one, other, metric));
  return entrants.map((one) => ({ ...one, isBest: !one.barred && !entrants.some((other) => beats(other, one)) }));
}

function contestControls(axes) {
  const change = (apply) => (value) => {
    apply(value);
    showFrontier();
    showWinners();
  };
  return [
    chooser("Among", [["all protocols", false], ["those with no stale answer", true]], contest.freshOnly, change((only) => { contest.freshOnly = only; })),
    ...axes.map((axis) => chooser(axis.key, axis.texts.map((text, i) => [text, i]), contest.held[axis.index],
      change((value) => { contest.held[axis.index] = value; }))),
  ];
}

function drawFrontier(canvas, entrants, [delay, energy]) {
  const scaleOf = (metric) => {
    const estimates = entrants.map(({ place }) => meanOf(place, metric));
    const means = estimates.map(({ mean }) => mean);
    const highs = estimates.map(({ mean, half }) => 1.05 * (mean + (half ?? 0)));
    const isWide = Math.min(...means) > 0 && Math.max(...means) > 12 * Math.min(...means);
    return isWide ? logScale([...means.map((mean) => mean / 1.05), ...means.map((mean) => mean * 1.05)]) : linearScale(highs);
  };
  const [xScale, yScale] = [energy, delay].map(scaleOf);
  const spot = ({ place }) => [along(xScale, meanOf(place, energy).mean), along(yScale, meanOf(place, delay).mean)];
  const nameOf = (one) => `${one.name} / ${one.barred?.startsWith("answers") ? one.barred : staleness(one)}`;
  const seriesOf = (one) => {
    const { colour } = plainStyle(one.index, COLOURS);
    const [x, y] = spot(one);
    const tip = `${nameOf(one)}: ${formatEstimate(meanOf(one.place, delay))} s, ${formatEstimate(meanOf(one.place, energy))} J`;
    const marks = (_, api) => {
      const [cx, cy] = api.coord([x, y]);
      const ends = (metric, scale, at) => (meanOf(one.place, metric).half > 0
        ? whisker(...reach(meanOf(one.place, metric), scale).map((end) => api.coord(at(end))), colour) : []);
      const ring = { type: "circle", shape: { cx, cy, r: 11 }, style: { fill: "none", stroke: TEXT.color, lineWidth: 1.5 } };
      return { type: "group", children: [...ends(delay, yScale, (end) => [x, end]), ...ends(energy, xScale, (end) => [end, y]), ...(one.isBest ? [ring] : [])] };
    };
    const symbol = one.barred ? "triangle" : one.stale > 0 ? "emptyCircle" : "circle";
    return [
      { type: "line", name: nameOf(one), color: colour, symbol, symbolSize: 11, z: 6, lineStyle: { width: 0 }, data: [{ value: [x, y], tip, isBest: one.isBest }] },
      shapes(nameOf(one), colour, [{ value: [x, y], tip }], marks),
    ];
  };
  const steps = { type: "line", step: "end", symbol: "none", silent: true, lineStyle: { color: "#777777", width: 1, type: [4, 3] },
    data: entrants.filter((one) => one.isBest).map(spot).sort((a, b) => a[0] - b[0]) };
  draw(canvas, {
    panels: [{}],
    left: tickWidth(yScale) + 40,
    height: PLOT_HEIGHT,
    legend: entrants.map((one) => ({ name: nameOf(one) })),
    axes: () => [valueAxis(xScale, "Energy (J per query)", 30), valueAxis(yScale, "Mean delay (s)", tickWidth(yScale) + 18)],
    series: () => [steps, ...entrants.flatMap(seriesOf)],
  });
}

function showFrontier() {
  const section = resetSection("frontier");
  const metrics = ["delay_mean_s", "energy_per_query_j"].map(metricNamed);
  section.hidden = !axisNamed("protocol") || metrics.includes(undefined);
  if (section.hidden) return;
  const spread = otherAxes().find((axis) => axis.size <= MOST_FRONTIERS);
  section.append(
    controls(...contestControls(otherAxes().filter((axis) => axis !== spread))),
    note("A ring marks a protocol that nothing dominates: no other is as good in both means and, by the 95% interval of the paired runs, "
      + "better in one. A hollow mark gave stale answers; the legend says how many, and how old the oldest of a run was on average. "
      + "A triangle does not compete: it is the oracle, it answered over 1 point fewer queries than the best, or you have left it out."),
  );
  const grid = addGrid(section);
  for (const value of indexesOf(spread)) {
    const entrants = withDominance(entrantsAt(moved(contest.held, spread, value)), metrics);
    if (entrants.length > 0) {
      const best = entrants.filter((one) => one.isBest).map((one) => one.name);
      const canvas = addFigure(grid, {
        title: spread?.labels[value] ?? "Delay against energy", file: `frontier-${value + 1}`, help: `Not dominated: ${best.join(", ") || "none"}.`,
      });
      drawFrontier(canvas, entrants, metrics);
    }
  }
}
