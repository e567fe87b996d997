// The graph, in layers that repaint apart: quiet edges, the edge in hand, marks, vertices, notes.

import { Camera } from "./camera.js";
import { button, html, listen, svg, watchSize } from "../../player/dom.js";
import { legendPanel } from "./legend.js";
import { markLayers, marksAt } from "./marks.js";
import { breakpointSigns, focusLabels, rankLabels } from "./notes.js";
import { handlePointer } from "./pointer.js";
import { lineThrough } from "./shapes.js";
import { vertexLayer } from "./vertices.js";

/** @import { Panel, Scene } from "../../player/types.js" */
/** @import { Playhead } from "../../player/playhead.js" */

/**
 * @param {Playhead} head
 * @returns {Panel}
 */
export function graphPanel(head) {
  const { film, model, memory, signal } = head;
  const { scene } = film;
  const camera = new Camera(scene);
  if (memory.bounds === String(scene.bounds)) camera.view = memory.view;
  Object.assign(memory, { bounds: String(scene.bounds), view: camera.view });

  const canvas = html("canvas");
  const [halo, notes] = ["bg-halo", "bg-notes"].map((name) =>
    svg("svg", { class: name, "aria-hidden": "true" }),
  );
  const [marks, vertices, legend] = [
    markLayers(head, camera),
    vertexLayer(scene, camera),
    legendPanel(head),
  ];
  const description = `A graph with ${scene.names.length} vertices; the narration tells each step`;
  const layers = html("div", { class: "bg-layers", role: "img", "aria-label": description });
  // Separate compositor layers cost a little at each step, and save repainting a crowd.
  layers.classList.toggle("bg-crowded", scene.names.length > 150);
  layers.append(canvas, halo, marks.element, vertices.element, notes);

  const readMoves = () => {
    const moved = model.get("_moved");
    camera.points = scene.points.map((point, x) => moved[x] ?? point);
  };
  const showFocus = () => {
    // A question about T concerns the next element; one about a call must not give its answer away.
    const asked = film.frames[head.question ?? head.step];
    const at = (asked.element ? asked : film.frames[head.step]).at ?? [];
    const points = at.map((x) => camera.at[x]);
    halo.replaceChildren(
      ...(at.length
        ? [
            svg("path", {
              d: lineThrough([...points, points[0]]),
              "stroke-width": 2.6 * camera.radius + 12,
            }),
          ]
        : []),
    );
    notes.replaceChildren(
      ...(camera.radius < 6 && at.length
        ? [svg("path", { class: "bg-thread", d: lineThrough(points) })]
        : []),
      ...rankLabels(film.data.calls ? marksAt(head, head.step) : [], camera),
      ...breakpointSigns(head, camera),
      ...focusLabels(
        scene,
        camera,
        [...new Set([...at, ...(film.frames[head.step].named ?? [])])],
        vertices.labelOf,
      ),
    );
  };
  const redraw = () => {
    camera.update();
    drawQuietEdges(canvas, scene, camera);
    marks.redraw();
    vertices.redraw();
    showFocus();
  };
  let pending = 0;
  const redrawSoon = () => {
    cancelAnimationFrame(pending);
    pending = requestAnimationFrame(redraw);
  };
  signal.addEventListener("abort", () => cancelAnimationFrame(pending), { once: true });

  /** @type {(label: string, name: string, change: () => void) => HTMLElement} */
  const zoomButton = (label, name, change) =>
    button(
      label,
      () => {
        change();
        redraw();
      },
      { "aria-label": name, title: name },
    );
  const zoom = html(
    "span",
    { class: "bg-zoom bg-group" },
    zoomButton("+", "Zoom in", () => camera.zoomBy(1.5)),
    zoomButton("−", "Zoom out", () => camera.zoomBy(1 / 1.5)),
    zoomButton("Fit", "Fit the graph", () => Object.assign(camera.view, { zoom: 1, x: 0, y: 0 })),
  );
  const viewport = html("div", { class: "bg-viewport" }, layers);
  const pointer = handlePointer(head, camera, viewport, layers, redrawSoon);
  readMoves();
  camera.update();
  listen(
    model,
    "change:_moved",
    () => {
      readMoves();
      redrawSoon();
    },
    signal,
  );
  watchSize(
    viewport,
    (width, height) => {
      Object.assign(camera, { width, height });
      redraw();
    },
    signal,
  );

  return {
    element: html(
      "div",
      { class: "bg-graph" },
      viewport,
      html("div", { class: "bg-row" }, legend.element, zoom),
    ),
    show(step, animate) {
      marks.show(step, animate);
      vertices.show(step);
      legend.show(step, animate);
      pointer.refresh();
      showFocus();
    },
  };
}

/**
 * Thousands of edges that never change are cheapest on a canvas. Their grey suits either theme.
 * @param {HTMLCanvasElement} canvas
 * @param {Scene} scene
 * @param {Camera} camera
 */
function drawQuietEdges(canvas, scene, camera) {
  canvas.width = camera.width * devicePixelRatio;
  canvas.height = camera.height * devicePixelRatio;
  const pen = canvas.getContext("2d");
  if (!pen) return;
  pen.scale(devicePixelRatio, devicePixelRatio);
  const crowding = scene.edges.length / camera.view.zoom;
  pen.strokeStyle = getComputedStyle(canvas).getPropertyValue("--bg-grey");
  pen.globalAlpha =
    Math.max(0.07, Math.min(0.65, 6 / Math.sqrt(crowding))) * (scene.fog ? 0.36 : 1);
  pen.lineWidth = scene.edges.length > 300 ? 1 / devicePixelRatio : 1.3;
  for (const [x, y] of scene.edges) {
    pen.beginPath();
    pen.moveTo(...camera.at[x]);
    pen.lineTo(...camera.at[y]);
    pen.stroke();
  }
}
