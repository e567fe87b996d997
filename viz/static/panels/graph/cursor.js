// The keyboard's cursor on the graph: it walks the vertices and edges, and does what a click does.

import { focusPlayer, svg } from "../../player/dom.js";
import { lineThrough, midpoint } from "./shapes.js";

/** @import { Point } from "../../player/types.js" */
/** @import { GraphActions } from "./actions.js" */

/** @type {Record<string, Point | undefined>} */
const HEADINGS = { ArrowRight: [1, 0], ArrowLeft: [-1, 0], ArrowDown: [0, 1], ArrowUp: [0, -1] };
const NUDGE = 15;

/**
 * @param {GraphActions} actions
 * @param {HTMLElement} surface
 * @param {() => void} redraw
 */
export function graphCursor(actions, surface, redraw) {
  const { head, camera, watch, menu } = actions;
  const { film, memory, signal } = head;
  const { full, born } = camera.scene;
  const outline = svg("g", { class: "bg-cursor" });
  /** A vertex, or an edge from its first end. @type {number[]} */
  let hit = [];
  const present = () => camera.vertices.filter((x) => born[x] <= head.step);
  const pixel = () => midpoint(camera.route(hit));
  const isActive = () => document.activeElement === surface && hit.length > 0;

  const draw = () => {
    if (!isActive()) return outline.replaceChildren();
    const d = lineThrough([camera.at[hit[0]], ...camera.route(hit)]);
    const width = 2.6 * camera.radius + 8;
    outline.replaceChildren(
      svg("path", { d, "stroke-width": width + 6 }),
      svg("path", { d, "stroke-width": width, class: "bg-casing-inside" }),
      svg("path", { d, "stroke-width": 1.5 }),
    );
    // Past the lower end, where it does not hide the edge.
    actions.tell(hit, camera.at[hit.toSorted((x, y) => camera.at[y][1] - camera.at[x][1])[0]]);
  };
  /** @param {(number | undefined)[]} to */
  const go = (...to) => {
    if (to.includes(undefined)) return;
    hit = /** @type {number[]} */ (to);
    memory.cursor = full[hit[0]];
    if (camera.reveal(hit)) redraw();
    actions.speak(hit);
    draw();
  };
  /** @type {(list: number[], x: number | undefined, by: number) => number | undefined} */
  const after = (list, x, by) =>
    list.at(x === undefined ? Math.min(by, 0) : (list.indexOf(x) + by) % list.length);

  /** @type {(key: string, by: number) => boolean} */
  const act = (key, by) => {
    const heading = HEADINGS[key];
    if (key === "Escape") {
      focusPlayer(surface);
    } else if (key === "v" && head.live && film.data.tools?.includes("Add")) {
      memory.cursorGoesTo = new Set(full);
      head.request("add", camera.toLayout(emptiestSpot(camera)));
    } else if (hit.length === 0) {
      return false;
    } else if (heading && by < 0 && !camera.isTree) {
      const [x, y] = camera.at[hit[0]];
      actions.drag(hit[0], [x + NUDGE * heading[0], y + NUDGE * heading[1]]);
      actions.drop(hit[0]);
    } else if (heading) {
      go(nearestToward(camera.at, present(), hit[0], heading));
    } else if (key === "n") {
      go(after(present(), hit[0], by));
    } else if (key === "e") {
      const drawn = watch.around.neighbors(hit[0], head.step).filter((x) => born[x] <= head.step);
      go(hit[0], after(drawn, hit[1], by));
    } else if (key === "w") {
      watch.pin(hit[0]);
    } else if (key === "Enter") {
      actions.choose(hit, pixel(), by < 0);
      if (!menu.hidden) menu.querySelector("button")?.focus({ preventScroll: true });
    } else {
      return false;
    }
    return true;
  };

  surface.onkeydown = (event) => {
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const isChord = event.ctrlKey || event.metaKey || event.altKey;
    if (isChord || !act(key, event.shiftKey ? -1 : 1)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  surface.onfocus = () => {
    const { cursorGoesTo: before, cursor } = memory;
    memory.cursorGoesTo = undefined;
    const wishes = [
      before ? full.findIndex((name) => !before.has(name)) : -1,
      cursor === undefined ? -1 : full.indexOf(cursor),
      film.frames[head.step].at?.[0] ?? 0,
    ];
    go(wishes.find((x) => born[x] <= head.step) ?? present()[0]);
  };
  surface.onblur = () => {
    actions.tip.hidden = true;
    outline.replaceChildren();
  };
  /** @param {KeyboardEvent | MouseEvent} event */
  const leaveMenu = (event) => {
    const isByKey = event instanceof KeyboardEvent ? event.key === "Escape" : event.detail === 0;
    if (!isByKey) return;
    event.stopPropagation();
    menu.hidden = true;
    surface.focus({ preventScroll: true });
  };
  menu.addEventListener("keydown", leaveMenu, { signal });
  menu.addEventListener("click", leaveMenu, { signal });
  return { element: outline, draw };
}

/**
 * The nearest of `vertices` in a direction, where straying sideways counts double.
 * @param {Point[]} at
 * @param {number[]} vertices
 * @param {number} from
 * @param {Point} heading
 */
function nearestToward(at, vertices, from, [hx, hy]) {
  let best;
  let least = Infinity;
  for (const x of vertices) {
    const [dx, dy] = [at[x][0] - at[from][0], at[x][1] - at[from][1]];
    const ahead = dx * hx + dy * hy;
    const cost = ahead + 2 * Math.abs(dx * hy - dy * hx);
    if (ahead > 0.5 && cost < least) [best, least] = [x, cost];
  }
  return best;
}

/**
 * The point of a coarse grid that is farthest from every vertex.
 * @param {GraphActions["camera"]} camera
 */
function emptiestSpot({ at, width, height }) {
  /** @type {Point[]} */
  const grid = Array.from({ length: 45 }, (_, i) => [
    (width * (1 + (i % 9))) / 10,
    (height * (1 + Math.floor(i / 9))) / 6,
  ]);
  const room = grid.map(([x, y]) => Math.min(...at.map(([a, b]) => Math.hypot(a - x, b - y))));
  return grid[room.indexOf(Math.max(...room))];
}
