// A proof's picture, whose dots glide from step to step, and the ledger of its figures.

import { allowsMotion, clamp, fill, html, svg, watchSize } from "../player/dom.js";
import { payload } from "../player/frames.js";
import { legendEntry } from "./graph/legend.js";
import { circleAt, lineThrough, strokeOf } from "./graph/shapes.js";
import { vertexShape } from "./graph/vertices.js";

/** @import { MarkStyle, Panel, Point } from "../player/types.js" */
/** @import { Playhead } from "../player/playhead.js" */

/**
 * See viz/_frames/proofs/storyboard.py.
 * @typedef {number | string} DotKey
 * @typedef {[key: DotKey, x: number, y: number, look: string, text: string, faded: boolean]} Dot
 * @typedef {object} Picture
 * @property {Dot[]} dots
 * @property {[kind: string, ends: DotKey[], bend: number][]} links
 * @property {[number, number, number, number, string, number][]} boxes
 * @property {[number, number, string, string, boolean][]} labels
 * @property {number} radius
 */

const SKETCH_STAGE = [600, 400];
const GLIDE_MS = 700;

/**
 * @param {MarkStyle} style
 * @param {Point[]} points
 * @param {number} bend
 * @param {number} radius
 * @param {number} weight
 */
function sketchLink(style, points, bend, radius, weight) {
  const group = svg("g", { ...strokeOf(style, weight), "data-mark": style.data_mark || undefined });
  if (style.shape === "ring")
    return fill(group, {}, svg("path", { d: circleAt(points[0], 1.3 * radius + 1) }));
  if (points.length > 2) return fill(group, {}, svg("path", { d: lineThrough(points) }));
  const [[x0, y0], [x1, y1]] = points;
  const [cx, cy] = [(x0 + x1) / 2 + bend * (y1 - y0), (y0 + y1) / 2 - bend * (x1 - x0)];
  const length = Math.hypot(x1 - cx, y1 - cy) || 1;
  const size = Math.min(0.6 * radius + 6, length);
  /** @type {(back: number, aside: number) => Point} */
  const near = (back, aside) => [
    x1 - ((radius + back) * (x1 - cx) + aside * (y1 - cy)) / length,
    y1 - ((radius + back) * (y1 - cy) - aside * (x1 - cx)) / length,
  ];
  const isArrow = style.shape === "arrow";
  const end = isArrow ? near(size / 2, 0) : points[1];
  const tip = lineThrough([near(0, 0), near(size, size / 2), near(size, -size / 2)]);
  return fill(
    group,
    {},
    svg("path", { d: `M${x0} ${y0}Q${cx} ${cy} ${end.join(" ")}` }),
    isArrow && svg("path", { d: tip, stroke: "none", style: `fill: var(--bg-${style.color})` }),
  );
}

/**
 * @param {Dot} dot
 * @param {Point} at
 * @param {number} radius
 * @param {number} em
 */
function sketchDot([, , , look, text, faded], [x, y], radius, em) {
  const group = svg("g", { class: faded && "bg-sketch-faded" });
  if (look === "start" || look === "extend") {
    const box = { x: x - 2.5 * em, y: y - 1.5 * em, width: 5 * em, height: 3 * em, rx: 0.4 * em };
    const lines = text
      .split("\n")
      .map((line, i) => svg("text", { x, y: y + (i - 0.5) * 1.2 * em }, line));
    return fill(group, {}, svg("rect", { ...box, class: `bg-sketch-${look}` }), ...lines);
  }
  const name =
    [...text].length <= 2
      ? { x, y, class: "bg-inside", style: `font-size: ${1.1 * radius}px` }
      : { x, y: y + radius + 0.7 * em, class: "bg-sketch-name" };
  const shape = svg("path", { class: `bg-${look}`, d: vertexShape(look, [x, y], radius) });
  return fill(group, {}, shape, text && svg("text", name, text));
}

/**
 * @param {Playhead} head
 * @returns {Panel}
 */
export function sketchPanel(head) {
  const { styles } = head.film;
  const data = payload(head.film, "proof");
  const canvas = svg("svg", {
    role: "img",
    "aria-label": "The picture that the narration describes",
  });
  const [stage, legend] = [
    html("div", { class: "bg-sketch" }, canvas),
    html("div", { class: "bg-legend" }),
  ];
  let [width, height, pending, shown] = [0, 0, 0, -1];
  /** Where each dot is, in the unit square. @type {Map<DotKey, Point>} */
  let places = new Map();

  const paint = () => {
    /** @type {Picture} */
    const picture = data.pictures[head.step];
    const scale = Math.min(width / SKETCH_STAGE[0], height / SKETCH_STAGE[1]);
    const [radius, em] = [picture.radius * scale, Math.max(13 * scale, 10)];
    const weight = clamp((radius + 2) / 16, (picture.dots.length > 100 ? 0.3 : 0.6) * scale, 2);
    /** @type {(key: DotKey) => Point} */
    const at = (key) => {
      const [x, y] = places.get(key) ?? [0, 0];
      return [x * width, y * height];
    };
    canvas.style.fontSize = `${em}px`;
    canvas.replaceChildren(
      ...picture.boxes.map(([left, top, right, bottom, color, opacity]) => {
        const size = { width: (right - left) * width, height: (bottom - top) * height };
        const style = `fill: var(--bg-${color}); fill-opacity: ${opacity}`;
        return svg("rect", { x: left * width, y: top * height, ...size, style });
      }),
      ...picture.links.map(([kind, ends, bend]) =>
        sketchLink(styles[kind], ends.map(at), bend, radius, weight),
      ),
      ...picture.dots.map((dot) => sketchDot(dot, at(dot[0]), radius, em)),
      ...picture.labels.map(([x, y, text, anchor, strong]) => {
        const style = `text-anchor: ${anchor}; font-weight: ${strong ? 700 : 400}`;
        return svg("text", { x: x * width, y: y * height, style }, text);
      }),
    );
  };

  /** @param {boolean} animate */
  const glide = (animate) => {
    const [from, began] = [places, performance.now()];
    /** @type {Dot[]} */
    const dots = data.pictures[head.step].dots;
    const moves =
      animate && dots.some(([key, x, y]) => String(from.get(key) ?? [x, y]) !== String([x, y]));
    const frame = () => {
      const time = moves ? Math.min(1, (performance.now() - began) / GLIDE_MS) : 1;
      const left = 1 - time * time * (3 - 2 * time);
      places = new Map(
        dots.map(([key, x, y]) => {
          const [x0, y0] = from.get(key) ?? [x, y];
          return [key, [x + (x0 - x) * left, y + (y0 - y) * left]];
        }),
      );
      paint();
      if (time < 1) pending = requestAnimationFrame(frame);
    };
    cancelAnimationFrame(pending);
    frame();
  };
  head.signal.addEventListener("abort", () => cancelAnimationFrame(pending), { once: true });
  watchSize(
    stage,
    (...size) => {
      [width, height] = size;
      paint();
    },
    head.signal,
  );

  return {
    element: html("div", { class: "bg-graph" }, stage, legend),
    show(step) {
      if (step === shown) return;
      glide(Math.abs(step - shown) === 1 && allowsMotion());
      shown = step;
      /** @type {Picture} */
      const { links } = data.pictures[step];
      const used = [...new Set(links.map(([kind]) => kind))].map((kind) => styles[kind]);
      legend.replaceChildren(
        ...used
          .filter((style) => style.legend)
          .map((style) => {
            /** @type {Point[]} */
            const points =
              style.shape === "ring"
                ? [[14, 8]]
                : [
                    [6, 8],
                    [24, 8],
                  ];
            const plain = { ...style, data_mark: "", width: Math.min(style.width, 19) };
            const radius = style.shape === "ring" ? 4 : 0;
            return legendEntry(style.legend, 30, sketchLink(plain, points, 0, radius, 0.65));
          }),
      );
    },
  };
}

/**
 * @param {Playhead} head
 * @returns {Panel}
 */
export function ledgerPanel({ film }) {
  /** @type {[step: number, text: string, holds: boolean | null][]} */
  const lines = payload(film, "proof").ledger;
  const rows = lines.map(([, text, holds]) => {
    const verdict =
      holds === null ? {} : { role: "img", "aria-label": holds ? "holds" : "fails here" };
    const sign = html("b", verdict, holds === null ? "" : holds ? "✓" : "✗");
    return html("li", { "data-holds": String(holds) }, sign, html("span", {}, text));
  });
  return {
    element: html(
      "div",
      { class: "bg-ledger" },
      html("h4", {}, payload(film, "proof").heading),
      html("ul", {}, ...rows),
    ),
    show(step) {
      rows.forEach((row, i) =>
        fill(row, { hidden: lines[i][0] > step, class: lines[i][0] === step && "bg-current" }),
      );
    },
  };
}
