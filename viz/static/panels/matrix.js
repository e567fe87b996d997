// The matrix model: the cells that a sample probes, beside the graph H whose lists they answer.

import {
  allowsMotion,
  button,
  clamp,
  grouped,
  html,
  setText,
  svg,
  watchSize,
} from "../player/dom.js";
import { payload } from "../player/frames.js";
import { convergencePanel, costPanel } from "./charts.js";
import { legendEntry } from "./graph/legend.js";
import { circleAt } from "./graph/shapes.js";

/** @import { ListQuery, Matrix, Panel } from "../player/types.js" */
/** @import { Playhead } from "../player/playhead.js" */

const MOST_DRAWN_VERTICES = 60;
const SLOWEST_QUERY_MS = 450;
const NAME_LETTERS = 8;
const MATRIX_KEY = [
  ["read: 1", "ones", "M2 2h12v12H2z"],
  ["read: 0", "zeros", "M2 2h12v12H2z"],
  ["not read", "frame", "M2 2h12v12H2z"],
  ["this query", "cursor", "M1 8H15"],
  ["earlier query", "walked", "M1 8H15"],
  ["vertex", "skeleton", circleAt([8, 8], 4)],
  ["γ pendants", "skeleton", "M2 8l12 4V4z"],
];

/** @param {ListQuery} query */
function readsCell([row, from, column, to]) {
  return from < 3 && to < 3 && row !== column;
}

/**
 * @param {ListQuery} query
 * @param {Record<number, string>} names
 */
function explainQuery(query, names) {
  const [row, from, column, to] = query;
  const [a, b] = [names[row], names[column]];
  if (from === 3) return `A pendant of ${a}′ has only one neighbour, ${a}′. No cell is read.`;
  if (to === 3)
    return `This entry in the list of ${a}′ lies past n, so it is a pendant. No cell is read.`;
  const asked = `The list of ${a}${from === 2 ? "′" : ""} is asked for its entry at ${b}.`;
  const reached = `${b}${to === 2 ? "′" : ""} in V${to}`;
  if (row === column) return `${asked} The diagonal is 0 without looking, so it is ${reached}.`;
  return `${asked} Cell (${a}, ${b}) is ${from === to ? "1, so it stays on its side" : "0, so it crosses"}: ${reached}.`;
}

/** The matrix on the left, and H on the right as columns, with one row for each vertex in both. */
class MatrixDrawing {
  /**
   * @param {Matrix} data
   * @param {number} width
   * @param {number} height
   * @param {number} em
   */
  constructor(data, width, height, em) {
    const longest = Object.values(data.names).reduce(
      (most, name) => Math.max(most, name.length),
      1,
    );
    this.data = data;
    this.em = em;
    this.left = (0.6 * Math.min(longest, NAME_LETTERS) + 0.9) * em;
    this.upright = longest === 1;
    this.top = 1.6 * em + (this.upright ? 1.4 * em : this.left);
    this.side = Math.max(1, Math.min(height - this.top - 0.4 * em, 0.52 * (width - this.left)));
    this.row = this.side / data.n;
    const [from, room] = [this.left + this.side, width - this.left - this.side];
    this.columns = [0, 0.26, 0.58, 0.85].map((share) => from + share * room);
    this.room = room;
  }

  /** @param {number} v */
  y(v) {
    return this.top + (v + 0.5) * this.row;
  }

  /** @param {number} v */
  x(v) {
    return this.left + (v + 0.5) * this.row;
  }

  /** @param {ListQuery[]} listed */
  cells(listed) {
    const size = Math.max(this.row, 2);
    const square = (/** @type {ListQuery} */ [row, , column]) =>
      `M${(this.x(column) - size / 2).toFixed(1)} ${(this.y(row) - size / 2).toFixed(1)}h${size}v${size}h${-size}z`;
    return listed.filter(readsCell).map(square).join("");
  }

  /** @param {ListQuery[]} listed */
  edges(listed) {
    const curve = (/** @type {ListQuery} */ [row, from, column, to]) => {
      const [x0, x1, y0, y1] = [this.columns[from], this.columns[to], this.y(row), this.y(column)];
      const depth = Math.min(0.44 * this.room, this.em + Math.abs(y1 - y0) / 2);
      const bulge = from !== to ? 0 : from === 1 ? -depth : depth / 2;
      return `M${x0} ${y0}Q${(x0 + x1) / 2 + bulge} ${(y0 + y1) / 2} ${x1} ${y1}`;
    };
    return listed.map(curve).join("");
  }

  /**
   * Name a vertex beside its row, and above its column.
   * @param {number} v
   * @param {"row" | "column"} where
   */
  name(v, where) {
    const letters = [...this.data.names[v]];
    const text =
      letters.length > NAME_LETTERS
        ? `${letters.slice(0, 4).join("")}…${letters.slice(-3).join("")}`
        : letters.join("");
    if (where === "row")
      return svg("text", { x: this.left - 4, y: this.y(v), "text-anchor": "end" }, text);
    const [x, y] = [this.x(v), this.top - (this.upright ? 0.7 : 0.3) * this.em];
    const pose = this.upright
      ? { "text-anchor": "middle" }
      : { transform: `rotate(-90 ${x} ${y})` };
    return svg("text", { x, y, ...pose }, text);
  }

  /** Whether there is room to name every row and column. */
  get namesAll() {
    return this.row >= 0.85 * this.em && Object.keys(this.data.names).length === this.data.n;
  }

  /** What never changes. Each pendant set is folded into a triangle, and a large n into bars. */
  backdrop() {
    const { n, gamma } = this.data;
    const [, one, two, leaves] = this.columns;
    const r = Math.min(0.3 * this.em, this.row / 2.6);
    const vertices = Array.from({ length: n > MOST_DRAWN_VERTICES ? 0 : n }, (_, v) => v);
    const shapes = vertices.map((v) => {
      return `${circleAt([one, this.y(v)], r)}${circleAt([two, this.y(v)], r)}M${leaves} ${this.y(v)}l${this.em} ${r}v${-2 * r}z`;
    });
    const bars = [one, two, leaves].map((x) => `M${x - 2} ${this.top}h4v${this.side}h-4z`);
    /** @type {(x: number, y: number, text: string) => SVGElement} */
    const heading = (x, y, text) =>
      svg("text", { x, y, "text-anchor": "middle", class: "bg-matrix-heading" }, text);
    const over = this.top - 0.7 * this.em;
    return [
      svg("rect", {
        x: this.left,
        y: this.top,
        width: this.side,
        height: this.side,
        class: "bg-matrix-frame",
      }),
      svg("path", { class: "bg-matrix-skeleton", d: (vertices.length ? shapes : bars).join("") }),
      heading(this.left + this.side / 2, 0.8 * this.em, "The matrix of G"),
      heading(
        two,
        0.8 * this.em,
        `H, with γ = ${gamma < 1e9 ? grouped(gamma) : gamma.toExponential(1)}`,
      ),
      heading(one, over, "V1"),
      heading(two, over, "V2"),
      heading(leaves + this.em / 2, over, "pendants"),
      ...(this.namesAll
        ? vertices.flatMap((v) => [this.name(v, "row"), this.name(v, "column")])
        : []),
    ];
  }
}

/**
 * @param {Playhead} head
 * @returns {Panel}
 */
export function matrixPanel(head) {
  const data = payload(head.film, "matrix");
  const { queries, totals, names } = data;
  const paths = ["zeros", "ones", "walked", "cursor"].map((name) =>
    svg("path", { class: `bg-matrix-${name}` }),
  );
  const [zeros, ones, walked, cursor] = paths;
  const [backdrop, inHand] = [svg("g"), svg("g", { class: "bg-matrix-heading" })];
  const picture = svg(
    "svg",
    { role: "img", "aria-label": "The cells probed, and the edges of H that they give" },
    ...paths,
    backdrop,
    inHand,
  );
  const stage = html("div", { class: "bg-matrix-stage" }, picture);
  const [position, sentence] = [html("span"), html("p")];
  /** @type {MatrixDrawing | undefined} */
  let drawing;
  let [index, shownStep, timer] = [0, -1, 0];

  const paint = () => {
    const listed = queries[head.step - 1] ?? [];
    const [query, made] = [listed[index], listed.slice(0, index + 1)];
    const isCut = totals[head.step - 1] > listed.length;
    const count = `${index + 1} of ${grouped(totals[head.step - 1] ?? 0)}`;
    setText(
      position,
      query ? `list query ${count}${isCut ? ` (${listed.length} shown)` : ""}` : "",
    );
    const idle = head.step
      ? head.step > queries.length
        ? `Only the first ${queries.length} samples are replayed here.`
        : "This sample needs no new query."
      : "H has two copies of each vertex, v in V1 and v′ in V2. A list query reads at most one cell.";
    setText(sentence, query ? explainQuery(query, names) : idle);
    [previous.disabled, next.disabled] = [index <= 0, index >= listed.length - 1];
    replay.disabled = listed.length === 0;
    if (!drawing) return;
    zeros.setAttribute("d", drawing.cells(made.filter(([, from, , to]) => from !== to)));
    ones.setAttribute("d", drawing.cells(made.filter(([, from, , to]) => from === to)));
    walked.setAttribute("d", drawing.edges(made));
    const isCell = query && readsCell(query);
    const ring = isCell
      ? circleAt([drawing.x(query[2]), drawing.y(query[0])], 0.7 * drawing.row + 3)
      : "";
    cursor.setAttribute("d", query ? ring + drawing.edges([query]) : "");
    const named = query && !drawing.namesAll;
    inHand.replaceChildren(
      ...(named ? [drawing.name(query[0], "row"), drawing.name(query[2], "column")] : []),
    );
  };

  /** @param {number} milliseconds for the whole sample, unless it has few queries. */
  const reveal = (milliseconds) => {
    const length = queries[head.step - 1]?.length ?? 0;
    const [began, pace] = [performance.now(), Math.min(SLOWEST_QUERY_MS, milliseconds / length)];
    const frame = () => {
      index = Math.min(length - 1, Math.floor((performance.now() - began) / pace));
      paint();
      if (index < length - 1) timer = requestAnimationFrame(frame);
    };
    cancelAnimationFrame(timer);
    frame();
  };
  /** @param {number} by */
  const turn = (by) => () => {
    cancelAnimationFrame(timer);
    index = clamp(index + by, 0, queries[head.step - 1].length - 1);
    paint();
  };
  const [previous, next, replay] = [
    button("◂", turn(-1), { "aria-label": "Previous list query" }),
    button("▸", turn(1), { "aria-label": "Next list query" }),
    button("Replay", () => reveal(20_000), { title: "Draw this sample's queries again, slowly" }),
  ];
  head.signal.addEventListener("abort", () => cancelAnimationFrame(timer), { once: true });
  watchSize(
    stage,
    (width, height) => {
      drawing = new MatrixDrawing(
        data,
        width,
        height,
        parseFloat(getComputedStyle(picture).fontSize),
      );
      backdrop.replaceChildren(...drawing.backdrop());
      paint();
    },
    head.signal,
  );

  const legend = html(
    "div",
    { class: "bg-legend" },
    ...MATRIX_KEY.map(([text, name, d]) =>
      legendEntry(text, 16, svg("path", { class: `bg-matrix-${name}`, d })),
    ),
  );
  const buttons = html("span", { class: "bg-group" }, previous, next, replay);
  const words = html("div", { class: "bg-queries" }, html("div", {}, buttons, position), sentence);
  return {
    element: html("div", { class: "bg-graph" }, stage, legend, words),
    show(step, animate) {
      if (step === shownStep) return;
      cancelAnimationFrame(timer);
      shownStep = step;
      // All of a sample's queries at once are a tangle, so it opens on the first that reads a cell.
      index = Math.max(0, queries[step - 1]?.findIndex(readsCell) ?? 0);
      if (animate && head.playing && allowsMotion()) reveal(900 / head.speed);
      else paint();
    },
  };
}

/**
 * The charts that the matrix has pushed off the stage, one at a time.
 * @param {Playhead} head
 * @returns {Panel}
 */
export function estimateChartsPanel(head) {
  const charts = Object.entries({ Estimate: convergencePanel(head), Cost: costPanel(head) });
  const tabs = charts.map(([name]) =>
    button(
      name,
      () => {
        head.memory.chart = name;
        head.draw(false);
      },
      { class: "bg-toggle" },
    ),
  );
  const column = html("div", { class: "bg-column" }, ...tabs);
  return {
    element: html(
      "div",
      { class: "bg-matrix" },
      column,
      ...charts.map(([, { element }]) => element),
    ),
    show(step, animate) {
      charts.forEach(([name, chart], i) => {
        chart.element.hidden = name !== (head.memory.chart ?? "Estimate");
        tabs[i].ariaPressed = String(!chart.element.hidden);
        chart.show(step, animate);
      });
    },
  };
}
