// The sequence T as a tape that slides past the current element, and the bands of ranks under it.

import { button, clamp, fill, html, rankText, setText, watchCanvas } from "../player/dom.js";
import { payload } from "../player/frames.js";
import { labelWidth } from "./graph/vertices.js";

/** @import { Film, Panel } from "../player/types.js" */
/** @import { Playhead } from "../player/playhead.js" */

const MOST_BANDS_DRAWN = 24;

/**
 * A two-line button, as the tape, the stack and the list of elements all use.
 * @param {string} top
 * @param {string} bottom
 * @param {string} classes
 * @param {() => void} onclick
 */
export function chip(top, bottom, classes, onclick) {
  const element = button("", onclick, { class: `bg-chip ${classes}`, title: `${top} ${bottom}` });
  return fill(element, {}, html("small", {}, top), html("span", {}, bottom));
}

/**
 * @param {Playhead} head
 * @param {number} step the step at which the element is processed.
 */
export function elementChip(head, step) {
  const {
    element: [kind, rank, , isAccepted] = ["", 0, 0, false],
    at = [],
    repeat,
  } = head.film.frames[step];
  const isPast = step <= head.step;
  const classes = [
    `bg-${kind}`,
    isPast && (isAccepted ? "bg-accepted" : "bg-rejected"),
    repeat && "bg-repeat",
    step === (head.question ?? head.step) && "bg-current",
  ];
  const top = `${kind === "start" ? "Start" : "Extend"}${isPast ? (isAccepted ? " ✓" : " ✗") : ""}`;
  const [edge, brief] = [head.film.scene.full, head.film.scene.brief].map((names) =>
    at.map((x) => names[x]).join("–"),
  );
  const element = chip(top, brief, classes.filter(Boolean).join(" "), () => head.jump(step));
  return fill(element, {
    title: `Step ${step}: ${top} ${edge}, rank ${rankText(rank)}`,
    "data-goto": step,
  });
}

/**
 * Room for both ends of the edge. Measuring the text spares a step from waiting for layout.
 * @param {Film} film
 * @param {number} step
 */
function chipWidthInEm({ scene, frames }, step) {
  const text = (frames[step].at ?? []).map((x) => scene.brief[x]).join("–");
  return text.length <= 5 ? 5.1 : clamp(labelWidth(text, true) / 12.5 + 1.45, 5.1, 22);
}

/**
 * @param {Playhead} head
 * @returns {Panel}
 */
export function tapePanel(head) {
  const { frames } = head.film;
  const track = html("div", { class: "bg-track", "data-strip": "T" });
  const window_ = html("div", { class: "bg-tape-window" }, track);
  /** @type {Map<number, number>} */
  const widths = new Map();
  /** @param {number} step */
  const widthOf = (step) => {
    const width = widths.get(step) ?? chipWidthInEm(head.film, step);
    widths.set(step, width);
    return width;
  };
  let reach = 40;
  /** @type {Map<string, HTMLElement>} */
  let kept = new Map();
  const lastElement = frames.findLastIndex((frame) => frame.element);

  /**
   * @param {number} from
   * @param {1 | -1} direction
   */
  const beside = (from, direction) => {
    const steps = [];
    for (let s = from, used = 0; s >= 1 && s <= lastElement && used < reach; s += direction) {
      if (head.isFolded(s)) continue;
      steps.push(s);
      used += widthOf(s);
    }
    return steps;
  };
  const show = () => {
    const centre = Math.min(head.question ?? head.step, lastElement);
    const [before, after] = [beside(centre - 1, -1), beside(centre + 1, 1)];
    const steps = [...before.reverse(), ...(centre > 0 ? [centre] : []), ...after];
    // Most chips look as they did a step ago, and keeping them saves laying them out again.
    const focus = head.question ?? head.step;
    const chips = new Map(
      steps.map((step) => {
        const key = `${step} ${step <= head.step} ${step === focus}`;
        const style = `--bg-chip: ${widthOf(step)}em`;
        return [key, kept.get(key) ?? fill(elementChip(head, step), { style })];
      }),
    );
    for (const [key, old] of kept) if (!chips.has(key)) old.remove();
    [...chips.values()].forEach((made, i) => {
      if (track.children[i] !== made) track.insertBefore(made, track.children[i] ?? null);
    });
    kept = chips;
    // Keep the current element in the middle, except near the start, where that would waste room.
    const lead = before.reduce(
      (sum, step) => sum + widthOf(step),
      widthOf(Math.max(centre, 0)) / 2,
    );
    track.style.translate = `min(0px, calc(50% - ${lead}em))`;
  };
  watchCanvas(
    window_,
    (pixels) => {
      reach = pixels / 14;
      show();
    },
    head.signal,
  );
  return { element: html("div", { class: "bg-lane" }, html("b", {}, "T"), window_), show };
}

/**
 * @param {Playhead} head
 * @returns {Panel}
 */
export function bandsPanel({ film }) {
  const { count: bands, open: jStar } = payload(film, "bands");
  const size = Math.ceil(bands / MOST_BANDS_DRAWN);
  const cells = Array.from({ length: Math.ceil(bands / size) }, (_, i) => {
    const hasStar = Math.ceil(jStar / size) === i + 1;
    const text = hasStar ? `j* = ${jStar}` : String(i * size + 1);
    return html("span", { class: hasStar ? "bg-star" : "bg-closed" }, text);
  });
  const note = html("span", { class: "bg-band-note" });
  const open = html("span", { class: "bg-band-note" }, "only j* is open");
  const bar = html(
    "div",
    { class: "bg-bands", title: "Bands of ranks, earliest first" },
    ...cells.toReversed(),
  );
  return {
    element: html("div", { class: "bg-lane" }, html("b"), note, bar, open),
    show(step) {
      const [, rank, band] = film.frames[step].element ?? ["", 0, 0];
      cells.forEach((cell, i) =>
        cell.classList.toggle("bg-current", Math.ceil(band / size) === i + 1),
      );
      setText(note, band ? `rank ${rankText(rank)} is in band` : "bands of ranks");
    },
  };
}
