// What is written over the graph: the names in hand, breakpoint signs and ranks.

import { clamp, svg } from "../../player/dom.js";
import { circleAt, lineThrough, midpoint } from "./shapes.js";
import { fitsInside, isClear, labelWidth } from "./vertices.js";

/** @import { Mark, Point, Scene } from "../../player/types.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Playhead } from "../../player/playhead.js" */

const MOST_MARK_LABELS = 300;

/**
 * Name vertices in bold, even where there was no room for their labels, but never over `edge`.
 * @param {Scene} scene
 * @param {Camera} camera
 * @param {number[]} vertices
 * @param {number[]} edge
 * @param {(x: number) => SVGElement | undefined} labelOf
 */
export function focusLabels(scene, camera, vertices, edge, labelOf) {
  const r = camera.radius;
  const [from, to = from] = edge.map((x) => camera.at[x]);
  const along = Array.from({ length: from ? 25 : 0 }, (_, i) => [
    ...[0, 1].map((axis) => from[axis] + ((to[axis] - from[axis]) * i) / 24),
    ...[3, 3],
  ]);
  const taken = [...along, ...vertices.map((x) => [...camera.at[x], r, r])];
  return vertices
    .filter((x) => !fitsInside(scene.names[x], r) && camera.sees(camera.at[x]))
    .flatMap((vertex) => {
      const [x, y] = camera.at[vertex];
      const name = scene.names[vertex];
      const [w, h, gap] = [labelWidth(name, true) / 2 + 4, 9, 1.3 * r + 4];
      const [usualX, usualY] = ["x", "y"].map((axis) =>
        Number(labelOf(vertex)?.getAttribute(axis)),
      );
      // The tag covers the ordinary label, and being wider it grows away from the vertex.
      const usual = [usualX === x ? x : x + Math.sign(usualX - x) * (w + gap - 4), usualY];
      const spots = [
        ...(labelOf(vertex) ? [usual] : []),
        ...[gap + h, gap + 3 * h].flatMap((rise) => [
          ...[0, w, -w].flatMap((aside) => [-rise, rise].map((up) => [x + aside, y + up])),
          ...[gap + w, -gap - w].map((aside) => [x + aside, y]),
        ]),
      ].map(([cx, cy]) => [clamp(cx, w + 1, camera.width - w - 1), cy]);
      const [cx, cy] = spots.find((spot) => isClear(camera, [...spot, w, h], taken)) ?? spots[0];
      taken.push([cx, cy, w, h]);
      return [
        svg("rect", { x: cx - w, y: cy - h, width: 2 * w, height: 2 * h, rx: 4 }),
        svg("text", { x: cx, y: cy }, name),
      ];
    });
}

/**
 * Among mere dots a halo is lost, so the edge in hand is drawn again, on top.
 * @param {number[]} at
 * @param {Camera} camera
 */
export function threadThrough(at, camera) {
  if (camera.radius >= 6 || at.length === 0) return [];
  const points = at.map((x) => camera.at[x]);
  const d = lineThrough(points) + points.map((p) => circleAt(p, camera.radius + 3)).join("");
  return ["bg-casing", "bg-thread"].map((name) => svg("path", { class: name, d }));
}

/**
 * A pointer at each watched vertex.
 * @param {number[]} vertices
 * @param {Camera} camera
 */
export function pinSigns(vertices, camera) {
  return vertices.map((vertex) => {
    const [x, y] = camera.at[vertex];
    const off = 0.75 * camera.radius;
    return svg("path", { class: "bg-pin", d: `M${x - off} ${y + off}l-14 5 9 9z` });
  });
}

/**
 * @param {Playhead} head
 * @param {Camera} camera
 */
export function breakpointSigns({ film, breakpoints }, camera) {
  return breakpoints.all.flatMap(([kind, ...names]) => {
    const points = names.map((name) => camera.at[film.scene.full.indexOf(String(name))]);
    if ((kind !== "vertex" && kind !== "edge") || !points.every(Boolean)) return [];
    const [x, y] = midpoint(points);
    const aside = kind === "vertex" ? camera.radius : 0;
    const [cx, cy] = [x + aside, y - aside];
    const bars = `M${cx - 3} ${cy - 3.5}h2v7h-2zM${cx + 1} ${cy - 3.5}h2v7h-2z`;
    return [
      svg("path", { class: "bg-sign", d: circleAt([cx, cy], 7) }),
      svg("path", { class: "bg-sign-bars", d: bars }),
    ];
  });
}

/**
 * The marks' texts, such as the ranks along a query path: newest first, as far as they have room.
 * @param {Mark[]} shown
 * @param {Camera} camera
 */
export function markLabels(shown, camera) {
  /** @type {number[][]} */
  const taken = [];
  const newestFirst = shown.toSorted((a, b) => b[2] - a[2]).slice(0, MOST_MARK_LABELS);
  return newestFirst.flatMap(([, vertices, , , text]) => {
    const [w, h] = [labelWidth(text, true) / 2 + 2, 7];
    const spots = spotsBeside(
      vertices.map((x) => camera.at[x]),
      camera.radius,
      w,
    );
    const spot = spots.find((centre) => isClear(camera, [...centre, w, h], taken));
    if (!spot) return [];
    taken.push([...spot, w, h]);
    return [svg("text", { x: spot[0], y: spot[1], class: "bg-rank" }, text)];
  });
}

/**
 * Where a text of half width `w` may go: at a vertex's corners, or on either side of an edge.
 * @param {Point[]} points
 * @param {number} radius
 * @param {number} w
 */
function spotsBeside(points, radius, w) {
  const [x, y] = midpoint(points);
  if (points.length === 1) {
    const off = 1.1 * radius + 3;
    return [1, -1].flatMap((down) =>
      [1, -1].map((right) => [x + right * (off + w), y + down * (off + 3)]),
    );
  }
  const [[x0, y0], [x1, y1]] = points;
  const angle = Math.atan2(y1 - y0, x1 - x0);
  return [1, -1].map((side) => [
    x + side * (w + 6) * Math.sin(angle),
    y - side * 15 * Math.cos(angle),
  ]);
}
