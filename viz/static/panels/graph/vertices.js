// Vertices and their labels. Blue ones are square; red and uncoloured ones are round.

import { fill, svg } from "../../player/dom.js";
import { circleAt } from "./shapes.js";

/** @import { Point, Scene } from "../../player/types.js" */
/** @import { Camera } from "./camera.js" */

const MOST_LABELLED = 250;
const RULER = document.createElement("canvas").getContext("2d");

/**
 * @param {string} color
 * @param {Point} centre
 * @param {number} r
 */
export function vertexShape(color, [x, y], r) {
  const side = 1.74 * r;
  return color !== "blue"
    ? circleAt([x, y], r)
    : `M${x - side / 2} ${y - side / 2}h${side}v${side}h${-side}z`;
}

/**
 * @param {string} name
 * @param {number} radius
 */
export function fitsInside(name, radius) {
  return radius >= 8 && name.length <= (radius >= 12 ? 3 : 2);
}

/**
 * @param {Scene} scene
 * @param {Camera} camera
 */
export function vertexLayer(scene, camera) {
  const shapes = scene.full.map((name, x) =>
    svg("path", { class: `bg-${scene.colors[x]}`, "data-vertex": name }),
  );
  const [shapeLayer, labelLayer] = [svg("g"), svg("g")];
  for (const shape of shapes) shapeLayer.append(shape);
  const degree = scene.names.map(() => 0);
  for (const edge of scene.edges) for (const x of edge) degree[x] += 1;
  const grows = scene.born.some((step) => step > 0);
  /** @type {Map<number, SVGElement>} */
  let labels = new Map();
  let now = 0;

  /** @param {number} step */
  const show = (step) => {
    now = step;
    if (!grows) return;
    shapes.forEach((shape, x) => {
      for (const element of [shape, labels.get(x)])
        element?.classList.toggle("bg-unborn", scene.born[x] > step);
    });
  };
  return {
    element: svg("svg", { class: "bg-vertices", "aria-hidden": "true" }, shapeLayer, labelLayer),
    show,
    /** @param {number} x */
    labelOf: (x) => labels.get(x),
    redraw() {
      shapes.forEach((shape, x) =>
        shape.setAttribute("d", vertexShape(scene.colors[x], camera.at[x], camera.radius)),
      );
      const visible = scene.names.map((_, x) => x).filter((x) => camera.sees(camera.at[x]));
      visible.sort((x, y) => degree[y] - degree[x]);
      labels = placeLabels(scene, camera, visible.length <= MOST_LABELLED ? visible : []);
      labelLayer.replaceChildren(...labels.values());
      show(now);
    },
  };
}

/**
 * Label as many of `vertices` as can be without overlap, the earlier ones first.
 * @param {Scene} scene
 * @param {Camera} camera
 * @param {number[]} vertices
 */
function placeLabels(scene, camera, vertices) {
  const r = camera.radius;
  const taken = vertices.map((x) => [camera.at[x][0], camera.at[x][1], r, r]);
  const isInColumns = new Set(vertices.map((x) => camera.at[x][0])).size <= 2;
  const labels = new Map();
  for (const vertex of vertices) {
    const [x, y] = camera.at[vertex];
    const name = scene.names[vertex];
    const label = svg("text", {}, name);
    if (fitsInside(name, r)) {
      const size = r * (name.length > 2 ? 0.86 : r < 11 ? 1.25 : 1.08);
      labels.set(vertex, fill(label, { x, y, class: "bg-inside", "font-size": size }));
      continue;
    }
    const [w, h] = [labelWidth(name, false) / 2, 7];
    const [across, up] = [1.3 * r + w + 3, 1.3 * r + h + 2];
    const outwards = x < camera.width / 2 ? -across : across;
    const spots = [
      [x, y - up],
      [x, y + up],
      [x + outwards, y],
      [x - outwards, y],
    ];
    if (isInColumns) spots.unshift(spots[2]);
    const spot = spots.find((centre) => isClear(camera, [...centre, w, h], taken));
    if (spot) {
      taken.push([...spot, w + 3, h]);
      labels.set(vertex, fill(label, { x: spot[0], y: spot[1], class: "bg-beside" }));
    }
  }
  return labels;
}

/**
 * @param {string} text
 * @param {boolean} isBold
 */
export function labelWidth(text, isBold) {
  if (!RULER) return 7 * text.length;
  RULER.font = `${isBold ? 700 : 400} 12.5px system-ui, sans-serif`;
  return RULER.measureText(text).width;
}

/**
 * Tell whether a box is on the page and overlaps no other. Each is [x, y, half width, half height].
 * @param {Camera} camera
 * @param {number[]} box
 * @param {number[][]} others
 */
export function isClear(camera, [x, y, w, h], others) {
  const isOnPage = camera.sees([x - w, y - h]) && camera.sees([x + w, y + h]);
  return (
    isOnPage &&
    others.every(([ox, oy, ow, oh]) => Math.abs(x - ox) >= w + ow || Math.abs(y - oy) >= h + oh)
  );
}
