// What the mouse and fingers do on the graph: hover, click, drag, pan and zoom.

import { clamp, focusPlayer } from "../../player/dom.js";
import { showsAt } from "./marks.js";
import { midpoint } from "./shapes.js";

/** @import { Point } from "../../player/types.js" */
/** @import { GraphActions } from "./actions.js" */

const MOUSE = { slack: 4, vertex: 3, edge: 6 };
const FINGER = { slack: 10, vertex: 12, edge: 10 };

/**
 * @param {GraphActions} actions
 * @param {HTMLElement} surface
 * @param {() => void} redraw
 */
export function handlePointer(actions, surface, redraw) {
  const { head, camera } = actions;
  /** @type {{ from: Point, hit: number[], held?: number, moved: boolean } | null} */
  let drag = null;
  /** Where each pointer that is down was last seen. @type {Map<number, Point>} */
  const down = new Map();

  /** @type {(event: MouseEvent) => Point} */
  const pixelOf = (event) => {
    const { left, top } = surface.getBoundingClientRect();
    return [(event.clientX - left) / camera.unit, (event.clientY - top) / camera.unit];
  };
  /** @type {(event: PointerEvent) => typeof MOUSE} */
  const reachOf = (event) => (event.pointerType === "touch" ? FINGER : MOUSE);
  /** @type {(a: Point, b: Point) => number} */
  const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  /** @type {<K extends keyof HTMLElementEventMap>(type: K, act: (event: HTMLElementEventMap[K]) => void) => void} */
  const on = (type, act) =>
    surface.addEventListener(type, act, { signal: head.signal, passive: false });

  on("pointerdown", (event) => {
    actions.dismiss();
    if (event.button !== 0) return;
    const from = pixelOf(event);
    down.set(event.pointerId, from);
    const hit = hitAt(actions, from, reachOf(event));
    // In a crowd a finger always lands on some vertex, and means to pan.
    const isAimed = reachOf(event) === MOUSE || camera.radius >= 8;
    const holds = hit.length === 1 && isAimed && !camera.isTree;
    if (drag?.moved && drag.held !== undefined) actions.drop(drag.held);
    drag = down.size === 1 ? { from, hit, held: holds ? hit[0] : undefined, moved: false } : null;
    surface.setPointerCapture(event.pointerId);
  });

  on("pointermove", (event) => {
    const [pixel, last] = [pixelOf(event), down.get(event.pointerId)];
    if (!last) {
      const hit = hitAt(actions, pixel, MOUSE);
      surface.style.cursor = hit.length ? "pointer" : "";
      return actions.tell(hit, pixel);
    }
    if (drag && !(drag.moved ||= apart(pixel, drag.from) > reachOf(event).slack)) return;
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    down.set(event.pointerId, pixel);
    if (drag?.held !== undefined) {
      actions.drag(drag.held, pixel);
    } else if (other) {
      camera.pan((pixel[0] - last[0]) / 2, (pixel[1] - last[1]) / 2);
      camera.zoomBy(apart(pixel, other) / apart(last, other) || 1, midpoint([pixel, other]));
    } else if (reachOf(event) === MOUSE || camera.view.zoom !== 1) {
      camera.pan(pixel[0] - last[0], pixel[1] - last[1]);
    }
    redraw();
  });

  /** @param {PointerEvent} event */
  const release = (event) => {
    const ended = drag;
    down.delete(event.pointerId);
    drag = null;
    if (ended?.moved && ended.held !== undefined) actions.drop(ended.held);
    if (ended && !ended.moved && event.type === "pointerup")
      actions.choose(ended.hit, ended.from, event.shiftKey || reachOf(event) === FINGER);
  };
  on("pointerup", release);
  on("pointercancel", release);
  on("pointerleave", () => (actions.tip.hidden = true));

  // One finger on a graph at rest scrolls the page. Any other gesture is the graph's.
  on("touchmove", (event) => {
    const isOurs = down.size > 1 || drag?.held !== undefined || camera.view.zoom !== 1;
    if (isOurs && event.cancelable) event.preventDefault();
  });
  // The click that follows a tap would land on the menu that the tap has just opened.
  on("touchend", (event) => {
    if (!actions.menu.hidden && event.cancelable) event.preventDefault();
  });
  // After a click the arrows must step, and not walk the graph as they do after Tab.
  on("mousedown", (event) => {
    event.preventDefault();
    focusPlayer(surface);
  });

  on("contextmenu", (event) => {
    const hit = hitAt(actions, pixelOf(event), MOUSE);
    if (hit.length === 0) return;
    event.preventDefault();
    event.stopPropagation();
    actions.offer(hit, pixelOf(event));
  });

  // A plain wheel must keep scrolling the notebook.
  on("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey && !document.fullscreenElement) return;
    event.preventDefault();
    camera.zoomBy(Math.exp(-clamp(event.deltaY, -60, 60) / 200), pixelOf(event));
    redraw();
  });
}

/**
 * @param {GraphActions} actions
 * @param {Point} pixel
 * @param {typeof MOUSE} margins
 * @returns {number[]} the vertex there, or else an edge's two, or else nothing.
 */
function hitAt({ head, camera }, [px, py], margins) {
  const { scene } = camera;
  /** @type {number[]} */
  let best = [];
  let reach = camera.radius + margins.vertex;
  camera.at.forEach(([x, y], vertex) => {
    const distance = Math.hypot(x - px, y - py);
    if (distance < reach && scene.born[vertex] <= head.step) [best, reach] = [[vertex], distance];
  });
  if (best.length) return best;
  reach = margins.edge;
  const read = () =>
    head.film.marks
      .filter((mark) => head.film.styles[mark[0]].is_reading && showsAt(mark, head.step))
      .map(([, ends]) => ends)
      .filter((ends) => ends.every((x) => scene.born[x] <= head.step));
  for (const edge of scene.edges.length ? scene.edges : read()) {
    const route = camera.route(edge);
    for (let i = 1; i < route.length; i++) {
      const [[x0, y0], [x1, y1]] = [route[i - 1], route[i]];
      const [dx, dy] = [x1 - x0, y1 - y0];
      const along = clamp(((px - x0) * dx + (py - y0) * dy) / (dx * dx + dy * dy || 1), 0, 1);
      const distance = Math.hypot(x0 + along * dx - px, y0 + along * dy - py);
      if (distance < reach) [best, reach] = [edge, distance];
    }
  }
  return best;
}
