// The graph, in layers that repaint apart: quiet edges, the edge in hand, marks, vertices, notes.

import { GraphActions } from "./actions.js";
import { Camera } from "./camera.js";
import { closeUp, isCrowdedScene } from "./closeup.js";
import { graphCursor } from "./cursor.js";
import { button, fill, html, listen, svg, watchCanvas } from "../../player/dom.js";
import { findMenu } from "./find.js";
import { legendPanel } from "./legend.js";
import { markLayers, showsAt } from "./marks.js";
import { breakpointSigns, focusLabels, markLabels, pinSigns, threadThrough } from "./notes.js";
import { viewMenu } from "./options.js";
import { handlePointer } from "./pointer.js";
import { drawQuietEdges } from "./quiet.js";
import { lineThrough } from "./shapes.js";
import { Surroundings } from "./surroundings.js";
import { vertexLayer } from "./vertices.js";
import { WatchList } from "./watch.js";

/** @import { Panel } from "../../player/types.js" */
/** @import { Playhead } from "../../player/playhead.js" */

/**
 * The vertex or edge in hand, and the other vertices that the sentence names.
 * @param {Playhead} head
 */
function subjectOfStep({ film, question, step }) {
  const { at = [], named = [] } = film.frames[step];
  if (question === null) return { at, named };
  return { at: film.questions[question][0].about ?? at, named: [] };
}

/**
 * @param {Playhead} head
 * @returns {Panel}
 */
export function graphPanel(head) {
  const { film, model, memory, signal } = head;
  const { scene } = film;
  const camera = new Camera(scene);
  if (memory.view && memory.bounds === String(scene.bounds)) camera.view = memory.view;
  Object.assign(memory, { bounds: String(scene.bounds), view: camera.view });

  const around = new Surroundings(film);
  const [watch, close] = [new WatchList(head, around), closeUp(head, around)];
  const hasCloseUp = () => memory.closeUp ?? isCrowdedScene(scene);
  const actions = new GraphActions(head, camera, watch);
  const [marks, vertices, legend] = [
    markLayers(head, camera),
    vertexLayer(scene, camera),
    legendPanel(head),
  ];
  const layers = html("div", {
    class: "bg-layers",
    tabindex: 0,
    role: "application",
    "aria-label": `A graph with ${scene.names.length} vertices. The arrows walk it; ? lists the keys`,
    "data-strip": "graph",
  });
  // Separate compositor layers cost a little at each step, and save repainting a crowd.
  layers.classList.toggle("bg-crowded", scene.names.length > 150);
  const cursor = graphCursor(actions, layers, () => redraw());
  const [canvas, halo] = [html("canvas"), svg("g", { class: "bg-halo" })];
  const notes = svg("svg", { class: "bg-notes", "aria-hidden": "true" });
  const under = svg("svg", { "aria-hidden": "true" }, cursor.element, halo);
  const sheets = [under, marks.element, vertices.element, notes];
  layers.append(canvas, ...sheets);

  const labelled = film.marks.filter(([, , , , text]) => text);
  const showFocus = () => {
    const { at, named } = subjectOfStep(head);
    const points = at.map((x) => camera.at[x]);
    const glow = { "stroke-width": 2.6 * camera.radius + 12 };
    halo.replaceChildren(
      ...(at.length ? [svg("path", { d: lineThrough([...points, points[0]]), ...glow })] : []),
    );
    const pinned = watch.vertices.filter((x) => scene.born[x] <= head.step);
    // On a small overview, tags would hide the very place that they point to.
    const tagged = hasCloseUp() && camera.view.zoom <= 1 ? pinned : [...at, ...named, ...pinned];
    notes.replaceChildren(
      ...threadThrough(at, camera),
      ...markLabels(
        labelled.filter((mark) => showsAt(mark, head.step)),
        camera,
      ),
      ...breakpointSigns(head, camera),
      ...pinSigns(pinned, camera),
      ...focusLabels(scene, camera, [...new Set(tagged)], at, vertices.labelOf),
    );
    cursor.draw();
  };
  const redraw = () => {
    camera.update();
    if (!camera.isSized) return;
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
  const readMoves = () => {
    const moved = model.get("_moved");
    camera.points = scene.points.map((point, x) => moved[x] ?? point);
    camera.update();
  };

  const viewport = html("div", { class: "bg-viewport" }, layers);
  viewport.append(actions.tip, actions.menu, actions.spoken);
  handlePointer(actions, layers, redrawSoon);
  readMoves();
  listen(
    model,
    "change:_moved",
    () => {
      readMoves();
      redrawSoon();
    },
    signal,
  );
  watchCanvas(
    viewport,
    (width, height, unit) => {
      camera.resize(width, height, unit);
      for (const sheet of sheets) fill(sheet, { viewBox: `0 0 ${width} ${height}` });
      redraw();
    },
    signal,
  );

  const find = findMenu(head, (x) => {
    memory.cursor = scene.full[x];
    watch.pin(x, true);
    if (camera.reveal([x])) redraw();
  });
  const tools = html("span", { class: "bg-zoom" }, find, viewMenu(head, hasCloseUp()));
  tools.append(zoomButtons(head, camera, redraw));
  let shown = "";
  return {
    element: html(
      "div",
      { class: "bg-graph" },
      html("div", { class: "bg-pictures" }, viewport, close.element),
      watch.element,
      html("div", { class: "bg-row" }, legend.element, tools),
    ),
    show(step, animate) {
      const subject = subjectOfStep(head);
      fill(close.element, { hidden: !hasCloseUp() });
      // Without a close-up, the camera itself must keep the step in sight.
      const follows = !hasCloseUp() && shown !== `${step} ${head.question}`;
      shown = `${step} ${head.question}`;
      marks.show(step, animate);
      vertices.show(step);
      legend.show(step, animate);
      watch.show(step);
      close.show(subject);
      actions.refresh();
      if (follows && camera.reveal([...subject.at, ...subject.named])) redraw();
      else showFocus();
    },
  };
}

/**
 * @param {Playhead} head
 * @param {Camera} camera
 * @param {() => void} redraw
 */
function zoomButtons(head, camera, redraw) {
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
  const zoomIn = () => camera.zoomToward(1.5, subjectOfStep(head).at);
  return html(
    "span",
    { class: "bg-group" },
    zoomButton("+", "Zoom in", zoomIn),
    zoomButton("−", "Zoom out", () => camera.zoomBy(1 / 1.5)),
    zoomButton("Fit", "Fit the graph", () => Object.assign(camera.view, { zoom: 1, x: 0, y: 0 })),
  );
}
