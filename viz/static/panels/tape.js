// The sequence T as a tape that slides past the current element, and the bands of ranks under it.

import { button, clamp, fill, html, rankText, setText, watchSize } from "../player/dom.js";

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
    element: [kind, rank, , joined] = ["", 0, 0, ""],
    at = [],
    repeat,
  } = head.film.frames[step];
  const isPast = step <= head.step;
  const classes = [
    `bg-${kind}`,
    isPast && (joined ? `bg-in-${joined}` : "bg-rejected"),
    repeat && "bg-repeat",
    step === (head.question ?? head.step) && "bg-current",
  ];
  const top = `${kind === "start" ? "Start" : "Extend"}${isPast ? (joined ? " ✓" : " ✗") : ""}`;
  const edge = at.map((x) => head.film.scene.names[x]).join("–");
  const element = chip(top, edge, classes.filter(Boolean).join(" "), () => head.jump(step));
  return fill(element, {
    title: `Step ${step}: ${top} ${edge}, rank ${rankText(rank)}`,
    "data-goto": step,
  });
}

/** @param {Film} film */
function chipWidthInEm({ scene }) {
  const letters =
    scene.names.reduce((sum, name) => sum + name.length, 0) / (scene.names.length || 1);
  return clamp(1.45 * Math.ceil(letters) + 1.8, 5.1, 11);
}

/**
 * @param {Playhead} head
 * @returns {Panel}
 */
export function tapePanel(head) {
  const { frames } = head.film;
  const track = html("div", { class: "bg-track" });
  const window_ = html("div", { class: "bg-tape-window" }, track);
  const width = chipWidthInEm(head.film);
  track.style.setProperty("--bg-chip", `${width}em`);
  let reach = 8;
  /** @type {Map<string, HTMLElement>} */
  let kept = new Map();
  const lastElement = frames.findLastIndex((frame) => frame.element);

  /**
   * @param {number} from
   * @param {1 | -1} direction
   */
  const beside = (from, direction) => {
    const steps = [];
    for (let s = from; s >= 1 && s <= lastElement && steps.length < reach; s += direction) {
      if (!head.isFolded(s)) steps.push(s);
    }
    return steps;
  };
  const show = () => {
    const centre = Math.min(head.question ?? head.step, lastElement);
    const [before, after] = [beside(centre - 1, -1), beside(centre + 1, 1)];
    const steps = [...before.reverse(), ...(centre > 0 ? [centre] : []), ...after];
    const hadFocus = track.contains(document.activeElement);
    // Most chips look as they did a step ago, and keeping them saves laying them out again.
    const focus = head.question ?? head.step;
    const chips = new Map(
      steps.map((step) => {
        const key = `${step} ${step <= head.step} ${step === focus}`;
        return [key, kept.get(key) ?? elementChip(head, step)];
      }),
    );
    for (const [key, old] of kept) if (!chips.has(key)) old.remove();
    [...chips.values()].forEach((made, i) => {
      if (track.children[i] !== made) track.insertBefore(made, track.children[i] ?? null);
    });
    kept = chips;
    // Keep the current element in the middle, except near the start, where that would waste room.
    track.style.translate = `min(0px, calc(50% - ${(before.length + 0.5) * width}em))`;
    if (hadFocus)
      /** @type {HTMLElement | null} */ (track.closest(".bg-player"))?.focus({
        preventScroll: true,
      });
  };
  watchSize(
    window_,
    (pixels) => {
      reach = Math.ceil(pixels / (13 * width));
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
  const { bands, jStar } = film.data;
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
