// The estimate view's live charts: the estimate settling, and what it costs.

import { fill, grouped, html, svg, watchCanvas } from "../player/dom.js";
import { payload } from "../player/frames.js";
import { legendEntry } from "./graph/legend.js";
import { lineThrough } from "./graph/shapes.js";

/** @import { Estimate, Panel, Point, Target } from "../player/types.js" */
/** @import { Playhead } from "../player/playhead.js" */

/**
 * @typedef {{ low: number, high: number, log?: boolean, label: string }} Axis
 * @typedef {{ x: (value: number) => number, y: (value: number) => number, left: number, right: number }} Scales
 */

const COMPACT = new Intl.NumberFormat("en-US", {
  notation: "compact",
  maximumSignificantDigits: 3,
});

/**
 * @param {Axis} axis
 * @param {number} most
 */
function ticksOf({ low, high, log }, most) {
  if (log) {
    const stride = Math.ceil(Math.log10(high) / most) || 1;
    return Array.from(
      { length: Math.floor(Math.log10(high) / stride) + 1 },
      (_, i) => 10 ** (i * stride),
    );
  }
  const rough = (high - low) / most;
  const power = 10 ** Math.floor(Math.log10(rough));
  const gap = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const first = Math.ceil(low / gap);
  return Array.from({ length: Math.floor(high / gap) - first + 1 }, (_, i) => (first + i) * gap);
}

/**
 * Axes that stay put while `plot` draws each step inside them.
 * @param {Playhead} head
 * @param {Axis} across
 * @param {Axis} up
 * @param {(scales: Scales, step: number) => SVGElement[]} plot
 * @returns {Panel}
 */
function chart(head, across, up, plot) {
  const [axes, drawn] = [svg("g", { class: "bg-axes" }), svg("g", { class: "bg-plot" })];
  const picture = svg(
    "svg",
    { role: "img", "aria-label": `${up.label} against ${across.label}` },
    axes,
    drawn,
  );
  const element = html("div", { class: "bg-chart" }, picture);
  /** @type {Scales | undefined} */
  let scales;
  /** @type {(axis: Axis, from: number, to: number) => (value: number) => number} */
  const scale =
    ({ low, high, log }, from, to) =>
    (value) => {
      const share = log
        ? Math.log(Math.max(value, 1)) / Math.log(high)
        : (value - low) / (high - low);
      return from + (to - from) * share;
    };
  const show = () => scales && drawn.replaceChildren(...plot(scales, head.step));
  watchCanvas(
    element,
    (width, height) => {
      fill(picture, { viewBox: `0 0 ${width} ${height}` });
      const [left, right, top, bottom] = [48, width - 16, 24, height - 36];
      const { x, y } = (scales = {
        x: scale(across, left, right),
        y: scale(up, bottom, top),
        left,
        right,
      });
      axes.replaceChildren(
        ...ticksOf(up, Math.max(2, (bottom - top) / 30)).flatMap((tick) => [
          svg("path", { d: `M${left} ${y(tick)}H${right}` }),
          svg("text", { x: left - 6, y: y(tick) + 4, "text-anchor": "end" }, COMPACT.format(tick)),
        ]),
        ...ticksOf(across, Math.max(2, width / 80)).map((tick) => {
          return svg(
            "text",
            { x: x(tick), y: bottom + 15, "text-anchor": "middle" },
            COMPACT.format(tick),
          );
        }),
        svg(
          "text",
          { x: (left + right) / 2, y: height - 5, "text-anchor": "middle" },
          across.label,
        ),
        svg("text", { x: 6, y: 13, class: "bg-chart-title" }, up.label),
      );
      show();
    },
    head.signal,
  );
  return { element, show };
}

/**
 * @param {Scales} scales
 * @param {number} value
 * @param {string} label
 */
function referenceLine({ y, left, right }, value, label, isBelow = false) {
  return [
    svg("path", { class: "bg-reference", d: `M${left} ${y(value)}H${right}` }),
    svg(
      "text",
      {
        x: right,
        y: y(value) + (isBelow ? 15 : -5),
        "text-anchor": "end",
        class: "bg-reference-label",
      },
      label,
    ),
  ];
}

/**
 * Its label keeps away from the right edge, where those of μ and μ/2 may lie at the same height.
 * @param {Scales} scales
 * @param {Target} target
 * @param {boolean} isBelow
 */
function targetLine({ y, left, right }, { value, label }, isBelow) {
  const at = { x: (left + right) / 2, y: y(value) + (isBelow ? 15 : -6), "text-anchor": "middle" };
  return [
    svg("path", { class: "bg-curve-target", d: `M${left} ${y(value)}H${right}` }),
    svg("text", { ...at, class: "bg-reference-label" }, label),
  ];
}

/**
 * @param {Estimate} estimate
 * @param {Scales} scales
 * @param {number[]} series
 * @param {number} step
 * @returns {Point[]}
 */
function seriesUpTo({ landed }, { x, y }, series, step) {
  return series.slice(1, step + 1).map((value, i) => [x(landed[i + 1]), y(value)]);
}

/**
 * @param {string} kind
 * @param {Point[]} points
 */
function curve(kind, points) {
  return svg("path", {
    class: `bg-curve-${kind}`,
    d: points.length ? lineThrough([points[0], ...points]) : undefined,
  });
}

/** @param {Estimate} estimate */
function samplesAxis({ outcomes }) {
  return { low: 0, high: Math.max(1, outcomes.length), label: "samples" };
}

/**
 * @param {Playhead} head
 * @returns {Panel}
 */
export function convergencePanel(head) {
  const estimate = payload(head.film, "estimate");
  const { mu, target, most, value, greedy, low, high, hasGain } = estimate;
  const floor = Math.min(
    greedy[head.last],
    low[head.last],
    (mu ?? Infinity) / 2,
    target?.value ?? most,
  );
  const ceiling =
    Math.min(most, Math.max(1.25 * high[head.last], mu ?? 0, target?.value ?? 0)) || 1;
  const up = {
    low: 0.72 * floor,
    high: ceiling + 0.05 * (ceiling - 0.72 * floor),
    label: "edges in the matching",
  };
  const panel = chart(head, samplesAxis(estimate), up, (scales, step) => {
    const series = (/** @type {number[]} */ values) => seriesUpTo(estimate, scales, values, step);
    // The target's label goes on the side away from the curve, if there is room.
    const isLabelBelow = (/** @type {Target} */ line) =>
      value[head.last] > line.value && scales.y(floor) - scales.y(line.value) > 24;
    // Greedy's curve never ends far below μ/2, and often ends just above it.
    const hasRoomBelow = (/** @type {number} */ level) => scales.y(up.low) - scales.y(level) > 18;
    return [
      curve("band", [...series(low), ...series(high).reverse()]),
      ...(mu ? referenceLine(scales, mu, `maximum μ = ${grouped(mu)}`) : []),
      ...(mu ? referenceLine(scales, mu / 2, "μ/2", hasRoomBelow(mu / 2)) : []),
      ...(hasGain ? [curve("greedy", series(greedy))] : []),
      curve("value", series(value)),
      ...(target ? targetLine(scales, target, isLabelBelow(target)) : []),
    ];
  });
  /** @type {(text: string, kind: string, d?: string) => HTMLElement} */
  const entry = (text, kind, d = "M2 8H26") =>
    legendEntry(text, 28, svg("path", { class: `bg-curve-${kind}`, d }));
  const legend = html(
    "div",
    { class: "bg-legend" },
    entry(estimate.valueName, "value"),
    entry("95% interval", "band", "M2 2H26V14H2z"),
    hasGain && entry("greedy alone", "greedy"),
    target && entry(target.source, "target"),
  );
  return { element: html("div", { class: "bg-graph" }, panel.element, legend), show: panel.show };
}

/**
 * @param {Playhead} head
 * @returns {Panel}
 */
export function costPanel(head) {
  const estimate = payload(head.film, "estimate");
  const { spent, input, inputName, landed, costs } = estimate;
  const up = {
    low: 1,
    high: 4 * Math.max(3, spent[head.last], input ?? 0),
    log: true,
    label: "probes so far (log scale)",
  };
  const total = chart(head, samplesAxis(estimate), up, (scales, step) => [
    ...(input
      ? referenceLine(
          scales,
          input,
          `reading it all: ${inputName} = ${grouped(input)}`,
          spent[head.last] > input && scales.y(1) - scales.y(input) > 20,
        )
      : []),
    curve("probes", seriesUpTo(estimate, scales, spent, step)),
  ]);

  const bins = costs.map((cost) => Math.floor(Math.log2(Math.max(1, cost))));
  /** @param {number} count */
  const histogram = (count) => {
    const heights = [0];
    for (let i = 0; i < count; i++) heights[bins[i]] = (heights[bins[i]] ?? 0) + 1;
    return Array.from(heights, (height) => height ?? 0);
  };
  const final = histogram(bins.length);
  const across = {
    low: 1,
    high: 2 ** Math.max(4, final.length),
    log: true,
    label: "probes for one sample (log scale)",
  };
  const spread = chart(
    head,
    across,
    { low: 0, high: Math.max(2, ...final), label: "samples" },
    ({ x, y }, step) => {
      return histogram(landed[step]).map((count, bin) => {
        const [left, height] = [x(2 ** bin), count ? Math.max(2, y(0) - y(count)) : 0];
        const box = { x: left + 1, width: x(2 ** (bin + 1)) - left - 2, y: y(0) - height, height };
        return fill(
          svg("rect", { class: "bg-bar" }),
          box,
          svg("title", {}, `${grouped(count)} samples`),
        );
      });
    },
  );
  return {
    element: html("div", { class: "bg-pair" }, total.element, spread.element),
    show(step, animate) {
      for (const panel of [total, spread]) panel.show(step, animate);
    },
  };
}
