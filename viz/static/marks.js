// The marks of the current step: one SVG element each, in a layer for each kind.

import { fill, svg } from "./dom.js";

/** @import { Mark, MarkStyle, Point } from "./types.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Playhead } from "./playhead.js" */

const MOST_ANIMATED = 3000;

/**
 * @param {Mark} mark
 * @param {number} step
 */
export function showsAt([, , born, died], step) {
  return born <= step && (died === null || step < died);
}

/**
 * @param {MarkStyle} style
 * @param {number} weight
 */
export function strokeOf({ color, width, dash, opacity }, weight) {
  const scale = Math.max(weight, 0.45);
  return {
    style: `stroke: var(--bg-${color}); --bg-width: ${Math.max(0.8, width * weight)}px`,
    "stroke-width": Math.max(0.8, width * weight),
    "stroke-opacity": opacity,
    "stroke-dasharray": dash.length ? dash.map((length) => length * scale).join(" ") : undefined,
    "stroke-linecap": dash.length ? "butt" : "round",
    "stroke-linejoin": "round",
    fill: "none",
  };
}

/**
 * @param {Point} centre
 * @param {number} r
 */
export function circleAt([x, y], r) {
  return `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
}

/** @param {Point[]} points */
export function lineThrough(points) {
  return `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}`;
}

/**
 * @param {Point[]} points
 * @returns {Point}
 */
export function midpoint(points) {
  const [[x0, y0], [x1, y1] = [x0, y0]] = points;
  return [(x0 + x1) / 2, (y0 + y1) / 2];
}

/**
 * Give `element`, a path or for an arrow a group, the shape of a mark.
 * @param {SVGElement} element
 * @param {MarkStyle} style
 * @param {Point[]} points
 * @param {number} radius
 */
export function shapeMark(element, { shape, color }, points, radius) {
  if (shape === "line") return fill(element, { d: lineThrough(points) });
  if (shape === "ring") return fill(element, { d: circleAt(points[0], 1.3 * radius + 1) });
  const [x, y] = midpoint(points);
  const arm = 0.4 * radius + 1.5;
  if (shape === "dot") return fill(element, { d: circleAt([x, y], 3) });
  if (shape === "cross") {
    return fill(element, {
      d: `M${x - arm} ${y - arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`,
    });
  }
  const [[x0, y0], [x1, y1]] = points;
  const length = Math.hypot(x1 - x0, y1 - y0) || 1;
  const [dx, dy] = [(x1 - x0) / length, (y1 - y0) / length];
  const size = Math.min(0.5 * radius + 7, length / 2.5);
  /** @type {(back: number, aside: number) => Point} */
  const near = (back, aside) => [
    x1 - (radius + back) * dx - aside * dy,
    y1 - (radius + back) * dy + aside * dx,
  ];
  const tip = lineThrough([near(0, 0), near(size, size / 2), near(size, -size / 2)]);
  element.replaceChildren(
    svg("path", { d: lineThrough([points[0], near(size / 2, 0)]) }),
    svg("path", { d: `${tip}z`, stroke: "none", style: `fill: var(--bg-${color})` }),
  );

  return element;
}

/**
 * @param {Playhead} head
 * @param {Camera} camera
 */
export function markLayers({ film, model }, camera) {
  const layers = Object.fromEntries(Object.keys(film.styles).map((kind) => [kind, svg("g")]));
  /** @type {Map<Mark, SVGElement>} */
  const shown = new Map();
  /** @type {(mark: Mark, element: SVGElement) => void} */
  const place = ([kind, vertices], element) => {
    shapeMark(
      element,
      film.styles[kind],
      vertices.map((x) => camera.at[x]),
      camera.radius,
    );
  };
  return {
    element: svg("svg", { class: "bg-marks", "aria-hidden": "true" }, ...Object.values(layers)),
    shown,
    redraw() {
      for (const [kind, layer] of Object.entries(layers))
        fill(layer, strokeOf(film.styles[kind], camera.weight));
      for (const [mark, element] of shown) place(mark, element);
    },
    /**
     * @param {number} step
     * @param {boolean} animate
     */
    show(step, animate) {
      for (const mark of film.marks) {
        const style = film.styles[mark[0]];
        const isWanted = showsAt(mark, step) && (!style.only_with || model.get(style.only_with));
        if (!isWanted) {
          shown.get(mark)?.remove();
          shown.delete(mark);
        } else if (!shown.has(mark)) {
          const isNew = animate && mark[2] === step && film.marks.length < MOST_ANIMATED;
          const element = svg(style.shape === "arrow" ? "g" : "path", {
            "data-mark": style.data_mark || undefined,
            "data-at": mark[1].join(" "),
            class: isNew && (mark[0] === "lost" ? "bg-leaving" : "bg-entering"),
          });
          place(mark, element);
          layers[mark[0]].append(element);
          shown.set(mark, element);
        }
      }
    },
  };
}
