// The marks of the current step, in a layer for each kind.

import { fill, svg } from "../../player/dom.js";
import { outlineOf, shapeMark, strokeOf } from "./shapes.js";

/** @import { Mark, MarkStyle } from "../../player/types.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Playhead } from "../../player/playhead.js" */

/**
 * @typedef {object} Layer
 * @property {SVGElement} element
 * @property {(step: number, animate: boolean) => void} show step -1 shows nothing.
 * @property {() => void} redraw
 */

const MOST_DRAWN_SINGLY = 1000;
const BATCH = 64;

/**
 * @param {Mark} mark
 * @param {number} step
 */
export function showsAt(mark, step) {
  return mark[2] <= step && (mark[3] === null || step < mark[3]);
}

/**
 * @param {Playhead} head
 * @param {Camera} camera
 * @param {Mark[]} drawn
 */
export function markLayers({ film, model }, camera, drawn) {
  const layers = film.layers.flatMap((kind) => {
    const style = film.styles[kind];
    const marks = drawn.filter((mark) => mark[0] === kind);
    const isCrowd = marks.length > MOST_DRAWN_SINGLY && style.shape !== "arrow";
    return marks.length
      ? [{ style, ...(isCrowd ? batchedLayer : singleLayer)(marks, style, camera) }]
      : [];
  });
  return {
    element: svg(
      "svg",
      { class: "bg-marks", "aria-hidden": "true" },
      ...layers.map(({ element }) => element),
    ),
    redraw() {
      for (const { element, style, redraw } of layers) {
        fill(element, strokeOf(style, camera.weight));
        redraw();
      }
    },
    /** @type {Layer["show"]} */
    show(step, animate) {
      for (const { style, show } of layers) {
        show(
          style.only_with && !model.get(style.only_with) ? -1 : step,
          animate && drawn.length < 3 * MOST_DRAWN_SINGLY,
        );
      }
    },
  };
}

/**
 * @param {Mark} mark
 * @param {MarkStyle} style
 */
function markElement(mark, { shape, data_mark }) {
  return svg(shape === "arrow" ? "g" : "path", {
    "data-mark": data_mark || undefined,
    "data-at": mark[1].join(" "),
  });
}

/**
 * One element for each mark, which can be animated and styled.
 * @param {Mark[]} marks
 * @param {MarkStyle} style
 * @param {Camera} camera
 * @returns {Layer}
 */
function singleLayer(marks, style, camera) {
  const element = svg("g");
  /** @type {Map<Mark, SVGElement>} */
  const shown = new Map();
  /** @type {(drawn: SVGElement, mark: Mark) => void} */
  const place = (drawn, mark) => {
    shapeMark(drawn, style, camera.route(mark[1]), camera.radius);
  };
  return {
    element,
    redraw: () => shown.forEach(place),
    show(step, animate) {
      for (const mark of marks) {
        if (!showsAt(mark, step)) {
          shown.get(mark)?.remove();
          shown.delete(mark);
        } else if (!shown.has(mark)) {
          const drawn = markElement(mark, style);
          if (animate && mark[2] === step)
            drawn.classList.add(style.is_loss ? "bg-leaving" : "bg-entering");
          place(drawn, mark);
          element.append(drawn);
          shown.set(mark, drawn);
        }
      }
    },
  };
}

/**
 * Laying out thousands of elements would make a jump slow. So each batch of marks is painted as
 * one path, and their own elements stay beside it, unrendered, for whoever counts them.
 * @param {Mark[]} marks
 * @param {MarkStyle} style
 * @param {Camera} camera
 * @returns {Layer}
 */
function batchedLayer(marks, style, camera) {
  const element = svg("g");
  const batches = Array.from({ length: Math.ceil(marks.length / BATCH) }, (_, i) => {
    const members = marks
      .slice(i * BATCH, (i + 1) * BATCH)
      .map((mark) => ({ mark, own: markElement(mark, style), d: "" }));
    const [path, ledger] = [svg("path"), svg("metadata")];
    element.append(path);
    ledger.append(...members.map(({ own }) => own));
    return { members, painted: members, path, ledger };
  });
  /** @type {(batch: typeof batches[0]) => void} */
  const paint = ({ path, painted }) => path.setAttribute("d", painted.map(({ d }) => d).join(""));

  return {
    element,
    redraw() {
      // While vertices are mere dots, hairlines read as well, and are far quicker to rasterise.
      if (camera.radius < 3) fill(element, { "stroke-width": 1, "stroke-linecap": "butt" });
      for (const batch of batches) {
        for (const member of batch.members) {
          member.d = outlineOf(style, camera.route(member.mark[1]), camera.radius);
        }
        paint(batch);
      }
    },
    show(step) {
      for (const batch of batches) {
        const wanted = batch.members.filter(({ mark }) => showsAt(mark, step));
        const isShown = wanted.length > 0;
        // Hiding a path, unlike removing it, keeps its layout for the next jump.
        const visibility = isShown ? "visible" : "hidden";
        if (batch.path.style.visibility !== visibility) {
          batch.path.style.visibility = visibility;
          if (isShown) element.append(batch.ledger);
          else batch.ledger.remove();
        }
        if (!isShown) continue;
        if (
          wanted.length !== batch.painted.length ||
          wanted.some((member, i) => member !== batch.painted[i])
        ) {
          batch.painted = wanted;
          batch.ledger.replaceChildren(...wanted.map(({ own }) => own));
          paint(batch);
        }
      }
    },
  };
}
