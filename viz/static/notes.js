// What is written over the graph: the names in hand, breakpoint signs and ranks.

import { svg } from "./dom.js";
import { circleAt, midpoint } from "./shapes.js";
import { fitsInside, shortened } from "./vertices.js";

/** @import { Mark, Scene } from "./types.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Playhead } from "./playhead.js" */

/**
 * Name the vertices in hand in bold, even where there was no room for their labels.
 * @param {Scene} scene
 * @param {Camera} camera
 * @param {number[]} at
 * @param {(x: number) => SVGElement | undefined} labelOf
 */
export function focusLabels(scene, camera, at, labelOf) {
  const highest = Math.min(...at.map((x) => camera.at[x][1]));
  return at
    .filter((x) => !fitsInside(scene.names[x], camera.radius))
    .flatMap((vertex) => {
      const [x, y] = camera.at[vertex];
      const name = shortened(scene.names[vertex]);
      const usual = labelOf(vertex);
      const [width, above] = [7.6 * name.length + 8, y === highest && y > 30];
      const cx = Number(
        usual?.getAttribute("x") ?? Math.max(width / 2, Math.min(x, camera.width - width / 2)),
      );
      const cy = Number(
        usual?.getAttribute("y") ?? y + (above ? -1 : 1) * (1.3 * camera.radius + 11),
      );
      return [
        svg("rect", { x: cx - width / 2, y: cy - 9, width, height: 18, rx: 4 }),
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
    const points = names.map((name) => camera.at[film.scene.names.indexOf(String(name))]);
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
    const [x, y] = midpoint(ends.map((end) => camera.at[end]));
    if (taken.some(([tx, ty]) => Math.abs(tx - x) < 52 && Math.abs(ty - y) < 14)) return [];
    taken.push([x, y]);
    return [svg("text", { x, y: y - 10, class: "bg-rank" }, text)];
  });
}
