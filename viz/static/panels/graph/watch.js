// The vertices that the user has pinned: the state of each, and its history to jump about in.

import { button, fill, grouped, html, setText, svg } from "../../player/dom.js";
import { vertexHistory, vertexState } from "./facts.js";
import { vertexShape } from "./vertices.js";

/** @import { Playhead } from "../../player/playhead.js" */
/** @import { Surroundings } from "./surroundings.js" */

export class WatchList {
  /**
   * Pins are kept by name, so they outlast a rerun.
   * @param {Playhead} head
   * @param {Surroundings} around
   */
  constructor(head, around) {
    this.head = head;
    this.around = around;
    this.element = html("div", { class: "bg-watch", role: "group", "aria-label": "Watched" });
    /** @type {Set<string>} */
    this.names = head.memory.watched ??= new Set();
    /** @type {Map<number, { element: HTMLElement, show(step: number): void }>} */
    this.rows = new Map();
    for (const name of this.names) {
      const x = head.film.scene.full.indexOf(name);
      if (x >= 0) this.addRow(x);
    }
  }

  get vertices() {
    return [...this.rows.keys()];
  }

  /** @param {number} x */
  has(x) {
    return this.rows.has(x);
  }

  /**
   * @param {number} x
   * @param {boolean} isWanted
   */
  pin(x, isWanted = !this.has(x)) {
    const name = this.head.film.scene.full[x];
    this.names.delete(name);
    this.rows.get(x)?.element.remove();
    this.rows.delete(x);
    if (isWanted) {
      this.names.add(name);
      this.addRow(x);
      this.element.scrollTop = 0;
    }
    this.head.draw(false);
  }

  /** @param {number} x */
  addRow(x) {
    const { head, around } = this;
    const { full, names, colors } = head.film.scene;
    const shape = svg("path", { class: `bg-${colors[x]}`, d: vertexShape(colors[x], [8, 8], 7) });
    const state = html("span", { class: "bg-state" });
    const history = vertexHistory(around, x);
    const entries = history.map(([step, what]) =>
      fill(
        button("", () => head.jump(step), { title: `Go to step ${grouped(step)}` }),
        {},
        html("b", {}, grouped(step)),
        ` ${what}`,
      ),
    );
    const none = html("span", { class: "bg-hint" });
    const element = html(
      "div",
      {},
      html(
        "div",
        { class: "bg-row" },
        svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, shape),
        html("b", { title: full[x] }, names[x]),
        state,
        button("×", () => this.pin(x, false), { "aria-label": `Stop watching ${names[x]}` }),
      ),
      html("div", { class: "bg-history", "data-strip": `history ${x}` }, ...entries, none),
    );
    /** @param {number} now */
    const show = (now) => {
      setText(state, (state.title = vertexState(around, x, now)));
      // What is still to come would give a prediction away.
      const hidesFuture = head.model.get("predict");
      history.forEach(([step], i) => {
        const look = step === now ? "bg-current" : step > now && "bg-future";
        fill(entries[i], { class: look, hidden: hidesFuture && step > now });
      });
      none.hidden = entries.some((entry) => !entry.hidden);
      setText(none, hidesFuture ? "Nothing so far." : "Nothing changes here in this view.");
    };
    this.rows.set(x, { element, show });
    this.element.prepend(element);
  }

  /** @param {number} step */
  show(step) {
    fill(this.element, { hidden: this.rows.size === 0 });
    for (const row of this.rows.values()) row.show(step);
  }
}
