// Breakpoints live in the model, so Python and every view of a widget see the same ones.

import { button, dropdown, fill, html, setText } from "./dom.js";

/** @import { Breakpoint, Film, Model, Panel } from "./types.js" */
/** @import { Playhead } from "./playhead.js" */

/** @param {Breakpoint} point */
function breakKey([kind, ...what]) {
  return JSON.stringify([kind, ...(kind === "edge" ? what.sort() : what)]);
}

export class Breakpoints {
  /**
   * @param {Film} film
   * @param {Model} model
   */
  constructor(film, model) {
    this.film = film;
    this.model = model;
    /** @type {{ breaks?: unknown, steps?: unknown, keys: Set<string>, stops: Set<number> }} */
    this.cache = { keys: new Set(), stops: new Set() };
  }

  /** @returns {Breakpoint[]} */
  get all() {
    return this.model.get("_breaks");
  }

  get index() {
    const [breaks, steps] = [this.all, this.model.get("_stops")];
    if (this.cache.breaks !== breaks || this.cache.steps !== steps) {
      this.cache = { breaks, steps, keys: new Set(breaks.map(breakKey)), stops: new Set(steps) };
    }
    return this.cache;
  }

  /** @param {Breakpoint} point */
  has(point) {
    return this.index.keys.has(breakKey(point));
  }

  /** @param {Breakpoint} point */
  toggle(point) {
    const others = this.all.filter((other) => breakKey(other) !== breakKey(point));
    this.model.set("_breaks", this.has(point) ? others : [...others, point]);
    this.model.save_changes();
  }

  /**
   * @param {number[]} vertices one, or an edge's two.
   * @returns {Breakpoint}
   */
  on(vertices) {
    return [
      vertices.length === 1 ? "vertex" : "edge",
      ...vertices.map((x) => this.film.scene.full[x]),
    ];
  }

  /** @param {number} step */
  stopsAt(step) {
    if (this.index.stops.has(step)) return true;
    if (this.all.length === 0) return false;
    const { tags = [], at = [], touched = [], lines = [], listing = "" } = this.film.frames[step];
    return [
      ...tags.map((tag) => ["event", tag]),
      ...[at, ...touched].flatMap((group) => [this.on(group), ...group.map((x) => this.on([x]))]),
      ...lines.map((line) => ["line", listing, line]),
    ].some((point) => this.has(point));
  }
}

/**
 * @param {Playhead} head
 * @returns {Panel}
 */
export function breakpointMenu(head) {
  const { breakpoints, film } = head;
  const summary = html("summary", {}, "Breakpoints");
  const boxes = film.tags.map((tag) => {
    return html("input", { type: "checkbox", onchange: () => breakpoints.toggle(["event", tag]) });
  });
  const others = html("p");
  const resume = button("Run to next", () => {
    element.open = false;
    head.move(1, () => false);
  });
  const clear = button("Clear all", () => {
    head.set("_breaks", []);
    head.set("_stops", []);
  });
  const element = dropdown(
    "bg-breakpoints",
    summary,
    head.signal,
    ...boxes.map((box, i) => html("label", {}, box, film.tags[i])),
    others,
    html("div", { class: "bg-row" }, resume, clear),
  );

  return {
    element,
    show() {
      const named = breakpoints.all
        .filter(([kind]) => kind !== "event")
        .map(([kind, ...what]) => `${kind} ${what.join(kind === "edge" ? "–" : ": ")}`);
      const fromPython = breakpoints.index.stops.size > 0;
      if (fromPython) named.push("a Python condition");
      const count = breakpoints.all.length + Number(fromPython);
      const hint = film.scene.names.length ? "Or click a line, an edge or a vertex." : "";
      fill(summary, { "data-count": count || undefined });
      setText(others, named.length ? `Also: ${named.join(", ")}` : hint);
      element.classList.toggle("bg-hit", breakpoints.stopsAt(head.step));
      boxes.forEach((box, i) => (box.checked = breakpoints.has(["event", film.tags[i]])));
      resume.disabled = clear.disabled = count === 0;
    },
  };
}
