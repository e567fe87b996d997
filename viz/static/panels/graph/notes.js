// What is written over the graph: the names in hand, breakpoint signs and ranks.

import { clamp, svg } from "../../player/dom.js";
import { circleAt, lineThrough, midpoint } from "./shapes.js";
import { fitsInside, isClear, labelWidth } from "./vertices.js";

/** @import { Mark, Scene } from "../../player/types.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Playhead } from "../../player/playhead.js" */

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
 * The ranks along the query path, from its tip backwards, as far as they do not collide.
 * @param {Mark[]} shown
 * @param {Camera} camera
 */
export function rankLabels(shown, camera) {
  /** @type {number[][]} */
  const taken = [];
  const path = shown.filter((mark) => mark[4]).sort((a, b) => b[2] - a[2]);
  return path.flatMap(([, ends, , , text]) => {
    const [[x0, y0], [x1, y1]] = ends.map((end) => camera.at[end]);
    // Beside the arrow, not on it.
    const angle = Math.atan2(y1 - y0, x1 - x0);
    const x = (x0 + x1) / 2 + (labelWidth(text, true) / 2 + 8) * Math.sin(angle);
    const y = (y0 + y1) / 2 - 15 * Math.cos(angle);
    if (taken.some(([tx, ty]) => Math.abs(tx - x) < 52 && Math.abs(ty - y) < 14)) return [];
    taken.push([x, y]);
    return [svg("text", { x, y, class: "bg-rank" }, text)];
  });
}
