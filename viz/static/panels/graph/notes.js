// What is written over the graph: the names in hand, breakpoint signs and ranks.

import { svg } from "../../player/dom.js";
import { circleAt, midpoint } from "./shapes.js";
import { fitsInside, isClear, labelWidth } from "./vertices.js";

/** @import { Mark, Scene } from "../../player/types.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Playhead } from "../../player/playhead.js" */

/**
 * Name the vertices in hand in bold, even where there was no room for their labels.
 * @param {Scene} scene
 * @param {Camera} camera
 * @param {number[]} at
 * @param {(x: number) => SVGElement | undefined} labelOf
 */
export function focusLabels(scene, camera, at, labelOf) {
  /** @type {number[][]} */
  const taken = [];
  return at
    .filter((x) => !fitsInside(scene.names[x], camera.radius))
    .flatMap((vertex) => {
      const [x, y] = camera.at[vertex];
      const name = scene.names[vertex];
      const [w, h, gap] = [labelWidth(name, true) / 2 + 4, 9, 1.3 * camera.radius + 2];
      const usual = labelOf(vertex);
      const around = [
        [x, y - gap - h],
        [x, y + gap + h],
        [x + gap + w, y],
        [x - gap - w, y],
      ];
      const spots = usual
        ? [[Number(usual.getAttribute("x")), Number(usual.getAttribute("y"))]]
        : around;
      const obstacles = [
        ...taken,
        ...at.map((other) => [...camera.at[other], camera.radius, camera.radius]),
      ];
      const [cx, cy] =
        spots.find((spot) => isClear(camera, [...spot, w, h], obstacles)) ?? spots[0];
      taken.push([cx, cy, w, h]);
      return [
        svg("rect", { x: cx - w, y: cy - h, width: 2 * w, height: 2 * h, rx: 4 }),
        svg("text", { x: cx, y: cy }, name),
      ];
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
