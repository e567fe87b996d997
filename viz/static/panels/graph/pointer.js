// What the pointer does on the graph: hover, click, drag, pan and zoom.

import { button, clamp, grouped, html } from "../../player/dom.js";
import { editWithTool } from "../editing.js";
import { marksAt } from "./marks.js";

/** @import { Point } from "../../player/types.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Playhead } from "../../player/playhead.js" */

const DRAG_THRESHOLD = 4;
const EDGE_REACH = 6;

/**
 * @param {Playhead} head
 * @param {Camera} camera
 * @param {HTMLElement} viewport
 * @param {HTMLElement} surface
 * @param {() => void} redraw
 */
export function handlePointer(head, camera, viewport, surface, redraw) {
  const { film, model, signal } = head;
  const tip = html("div", { class: "bg-tip", hidden: true });
  const menu = html("div", { class: "bg-popup bg-menu", hidden: true });
  viewport.append(tip, menu);
  /** @type {{ from: Point, last: Point, hit: number[], moved: boolean } | null} */
  let drag = null;
  /** @type {number[]} */
  let hovered = [];

  /** @type {(event: MouseEvent) => Point} */
  const pixelOf = (event) => {
    const { left, top } = surface.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  /** @type {(box: HTMLElement, pixel: Point) => void} */
  const float = (box, [x, y]) => {
    box.hidden = false;
    box.style.left = `${clamp(x + 12, 0, camera.width - box.offsetWidth)}px`;
    box.style.top = `${y + 14 + box.offsetHeight < camera.height ? y + 14 : Math.max(0, y - 14 - box.offsetHeight)}px`;
  };
  const refresh = () => {
    if (!tip.hidden) tip.replaceChildren(...describe(head, hovered));
  };

  /** @param {number} vertex */
  const ask = async (vertex) => {
    // Python sends nothing if the same query gives the same film, so play it from here then.
    const before = model.get("_packed");
    head.memory.playNext = film.data.vertexAction === "ask";
    const worked = await head.request("vertex", vertex);
    if (model.get("_packed") === before && head.memory.playNext) {
      head.memory.playNext = false;
      if (worked && !head.playing) head.togglePlay();
    }
  };
  /** @type {(hit: number[], pixel: Point) => void} */
  const openMenu = (hit, pixel) => {
    const point = head.breakpoints.on(hit);
    const name = hit.map((x) => film.scene.names[x]).join("–");
    const label = head.breakpoints.has(point) ? "Remove breakpoint" : `Break on ${name}`;
    menu.replaceChildren(button(label, () => head.breakpoints.toggle(point)));
    if (head.live && film.data.vertexAction && hit.length === 1) {
      menu.append(button(`Ask the oracle about ${name}`, () => ask(hit[0])));
    }
    tip.hidden = true;
    float(menu, pixel);
  };
  menu.onclick = () => (menu.hidden = true);

  surface.addEventListener(
    "pointerdown",
    (event) => {
      menu.hidden = true;
      if (event.button !== 0) return;
      const from = pixelOf(event);
      drag = { from, last: from, hit: hitAt(head, camera, from), moved: false };
      surface.setPointerCapture(event.pointerId);
    },
    { signal },
  );

  surface.addEventListener(
    "pointermove",
    (event) => {
      const pixel = pixelOf(event);
      if (!drag) {
        hovered = hitAt(head, camera, pixel);
        surface.style.cursor = hovered.length ? "pointer" : "";
        tip.hidden = hovered.length === 0 || !menu.hidden;
        refresh();
        if (!tip.hidden) float(tip, pixel);
        return;
      }
      drag.moved ||= Math.hypot(pixel[0] - drag.from[0], pixel[1] - drag.from[1]) > DRAG_THRESHOLD;
      if (!drag.moved) return;
      tip.hidden = true;
      if (drag.hit.length === 1) {
        camera.points[drag.hit[0]] = camera.toLayout([
          clamp(pixel[0], 0, camera.width),
          clamp(pixel[1], 0, camera.height),
        ]);
      } else {
        camera.view.x += pixel[0] - drag.last[0];
        camera.view.y += pixel[1] - drag.last[1];
      }
      drag.last = pixel;
      redraw();
    },
    { signal },
  );

  surface.addEventListener(
    "pointerup",
    (event) => {
      if (!drag) return;
      const { hit, moved, from } = drag;
      drag = null;
      if (moved) {
        if (hit.length === 1)
          head.set("_moved", { ...model.get("_moved"), [hit[0]]: camera.points[hit[0]] });
      } else if (!editWithTool(head, hit, camera.toLayout(from)) && hit.length) {
        const asks =
          head.live && film.data.vertexAction === "ask" && hit.length === 1 && !event.shiftKey;
        if (asks) ask(hit[0]);
        else openMenu(hit, from);
      }
    },
    { signal },
  );

  surface.addEventListener(
    "contextmenu",
    (event) => {
      const hit = hitAt(head, camera, pixelOf(event));
      if (hit.length === 0) return;
      event.preventDefault();
      event.stopPropagation();
      openMenu(hit, pixelOf(event));
    },
    { signal },
  );

  // A plain wheel must keep scrolling the notebook.
  surface.addEventListener(
    "wheel",
    (event) => {
      if (!event.ctrlKey && !event.metaKey && !document.fullscreenElement) return;
      event.preventDefault();
      camera.zoomBy(Math.exp(-clamp(event.deltaY, -60, 60) / 200), pixelOf(event));
      redraw();
    },
    { signal, passive: false },
  );
  surface.addEventListener("pointercancel", () => (drag = null), { signal });
  surface.addEventListener("pointerleave", () => (tip.hidden = true), { signal });
  return { refresh };
}

/**
 * @param {Playhead} head
 * @param {Camera} camera
 * @param {Point} pixel
 * @returns {number[]} the vertex there, or else an edge's two, or else nothing.
 */
function hitAt(head, camera, [px, py]) {
  const { scene } = head.film;
  /** @type {number[]} */
  let best = [];
  let reach = camera.radius + 3;
  camera.at.forEach(([x, y], vertex) => {
    const distance = Math.hypot(x - px, y - py);
    if (distance < reach && scene.born[vertex] <= head.step) [best, reach] = [[vertex], distance];
  });
  if (best.length) return best;
  reach = EDGE_REACH;
  const read = marksAt(head, head.step)
    .filter(([kind]) => kind === "read")
    .map(([, ends]) => ends);
  for (const edge of scene.edges.length ? scene.edges : read) {
    const [[x0, y0], [x1, y1]] = [camera.at[edge[0]], camera.at[edge[1]]];
    const [dx, dy] = [x1 - x0, y1 - y0];
    const along = clamp(((px - x0) * dx + (py - y0) * dy) / (dx * dx + dy * dy || 1), 0, 1);
    const distance = Math.hypot(x0 + along * dx - px, y0 + along * dy - py);
    if (distance < reach) [best, reach] = [edge, distance];
  }
  return best;
}

/**
 * @param {Playhead} head
 * @param {number[]} hit
 */
function describe(head, hit) {
  const { scene, styles } = head.film;
  const name = hit.map((x) => scene.full[x]).join("–");
  const facts = marksAt(head, head.step).flatMap(([kind, vertices, born]) => {
    const { state } = styles[kind];
    const isAboutEdges = !["M", "S", "path", "frozen", "result"].includes(kind);
    if (!state || (hit.length === 1 && isAboutEdges) || !hit.every((x) => vertices.includes(x)))
      return [];
    const mate =
      hit.length === 1 && vertices.length === 2
        ? ` with ${scene.names[vertices[0] + vertices[1] - hit[0]]}`
        : "";
    return [`${state}${mate} since step ${grouped(born)}`];
  });
  const isQuery = scene.fog || scene.edges.length === 0;
  const nothing = isQuery
    ? hit.length === 1
      ? "no mate known"
      : "not read"
    : head.film.legend.includes("S")
      ? "in neither M nor S"
      : "not in M";
  const color = hit.length === 1 ? scene.colors[hit[0]] : "plain";
  const heading = html("b", {}, color === "plain" ? name : `${name}, ${color}`);
  return [heading, ...(facts.length ? facts : [nothing]).map((fact) => html("div", {}, fact))];
}
