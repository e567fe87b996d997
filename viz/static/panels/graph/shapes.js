// The geometry and stroke of each shape of mark.

import { fill, svg } from "../../player/dom.js";

/** @import { MarkStyle, Point } from "../../player/types.js" */

/** @param {string} color a name in the palette, or "#rrggbb". */
export function cssColor(color) {
  return color.startsWith("#") ? color : `var(--bg-${color})`;
}

/**
 * @param {MarkStyle} style
 * @param {number} weight
 */
export function strokeOf({ color, width, dash, opacity }, weight) {
  const scale = Math.max(weight, 0.45);
  return {
    style: `stroke: ${cssColor(color)}; --bg-width: ${Math.max(0.8, width * weight)}px`,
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
  const middle = (points.length - 1) / 2;
  const [[x0, y0], [x1, y1]] = [points[Math.floor(middle)], points[Math.ceil(middle)]];
  return [(x0 + x1) / 2, (y0 + y1) / 2];
}

/**
 * @param {MarkStyle} style any but an arrow's.
 * @param {Point[]} points
 * @param {number} radius
 */
export function outlineOf({ shape, gap }, points, radius) {
  if (shape === "line") return lineThrough(points);
  if (shape === "ring") return circleAt(points[0], 1.3 * radius + 1 + (gap * (radius + 2)) / 16);
  const [x, y] = midpoint(points);
  if (shape === "dot") return circleAt([x, y], 3);
  const arm = 0.4 * radius + 1.5;
  return `M${x - arm} ${y - arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`;
}

/**
 * Give `element`, a path or for an arrow a group, the shape of a mark.
 * @param {SVGElement} element
 * @param {MarkStyle} style
 * @param {Point[]} points
 * @param {number} radius
 */
export function shapeMark(element, style, points, radius) {
  if (style.shape !== "arrow") return fill(element, { d: outlineOf(style, points, radius) });
  const [x1, y1] = points[points.length - 1];
  // A curve has points under the arrow's head, which would turn the head aside.
  const shaft = points.slice(0, -1);
  const isUnderHead = (/** @type {Point} */ [x, y]) => Math.hypot(x1 - x, y1 - y) < 2 * radius + 7;
  while (shaft.length > 1 && isUnderHead(shaft[shaft.length - 1])) shaft.pop();
  const [x0, y0] = shaft[shaft.length - 1];
  const length = Math.hypot(x1 - x0, y1 - y0) || 1;
  const [dx, dy] = [(x1 - x0) / length, (y1 - y0) / length];
  const size = Math.min(0.5 * radius + 7, shaft.length > 1 ? Infinity : length / 2.5);
  /** @type {(back: number, aside: number) => Point} */
  const near = (back, aside) => [
    x1 - (radius + back) * dx - aside * dy,
    y1 - (radius + back) * dy + aside * dx,
  ];
  const tip = lineThrough([near(0, 0), near(size, size / 2), near(size, -size / 2)]);
  element.replaceChildren(
    svg("path", { d: lineThrough([...shaft, near(size / 2, 0)]) }),
    svg("path", { d: `${tip}z`, stroke: "none", style: `fill: ${cssColor(style.color)}` }),
  );

  return element;
}
