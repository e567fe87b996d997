// The matrix model: the cells that were probed, beside the graph H whose lists they answered.

import { costPanel } from "./charts.js";
import { button, clamp, grouped, html, setText, svg } from "../player/dom.js";
import { circleAt } from "./graph/shapes.js";

/** @import { Panel } from "../player/types.js" */
/** @import { Playhead } from "../player/playhead.js" */

/**
 * @typedef {[row: number, from: number, column: number, to: number]} ListQuery
 * `from` and `to` are 1 for V1, 2 for V2 and 3 for a pendant set.
 */

const SIDE = 170;
const H = { left: 58, width: 300, rows: [0, 38, 108, 146] };
const MOST_DRAWN_VERTICES = 60;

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
    return `This entry of ${a}′'s list lies past n, so it is a pendant. No cell is read.`;
  const asked = `The list of ${a}${from === 2 ? "′" : ""} is asked for its entry at ${b}.`;
  const reached = `${b}${to === 2 ? "′" : ""} in V${to}`;
  if (row === column) return `${asked} The diagonal is 0 without looking, so it is ${reached}.`;
  return `${asked} Cell (${a}, ${b}) is ${from === to ? "1, so it stays on its side" : "0, so it crosses"}: ${reached}.`;
}

/**
 * @param {Playhead} head
 * @returns {Panel}
 */
export function matrixPanel(head) {
  /** @type {{ n: number, gamma: number, queries: ListQuery[][], totals: number[], names: Record<number, string> }} */
  const { n, gamma, queries, totals, names } = head.film.data.matrix;
  const size = Math.max(SIDE / n, 2);
  /** @type {(listed: ListQuery[]) => string} */
  const cells = (listed) =>
    listed
      .filter(readsCell)
      .map(([row, , column]) => {
        return `M${((column * SIDE) / n).toFixed(1)} ${((row * SIDE) / n).toFixed(1)}h${size}v${size}h${-size}z`;
      })
      .join("");
  /** @type {(v: number) => number} */
  const xOf = (v) => H.left + (H.width * (v + 0.5)) / n;
  /** @type {(listed: ListQuery[]) => string} */
  const edges = (listed) =>
    listed
      .map(([row, from, column, to]) => {
        const [x0, x1, y0, y1] = [xOf(row), xOf(column), H.rows[from], H.rows[to]];
        const bulge =
          from === to
            ? (from === 1 ? -1 : 1) * Math.min(from === 1 ? 64 : 40, 14 + Math.abs(x1 - x0) / 3)
            : 0;
        return `M${x0} ${y0}Q${(x0 + x1) / 2} ${(y0 + y1) / 2 + bulge} ${x1} ${y1}`;
      })
      .join("");

  const [earlier, zeros, ones, cursor, walked, chosen] = [
    "earlier",
    "zeros",
    "ones",
    "cursor",
    "walked",
    "cursor",
  ].map((name) => svg("path", { class: `bg-matrix-${name}` }));
  const frame = svg("rect", { width: SIDE, height: SIDE, class: "bg-matrix-frame" });
  const matrix = svg(
    "svg",
    { viewBox: `-6 -6 ${SIDE + 12} ${SIDE + 12}`, class: "bg-cells" },
    frame,
    earlier,
    zeros,
    ones,
    cursor,
  );
  const graph = svg(
    "svg",
    { viewBox: `0 0 ${H.left + H.width + 6} 176`, class: "bg-h" },
    walked,
    ...skeletonOfH(n, gamma, xOf),
    chosen,
  );

  const [position, sentence] = [html("span"), html("p")];
  let [index, shownStep] = [0, -1];
  /** @param {number} by */
  const turn = (by) => () => {
    index += by;
    head.draw(false);
  };
  const [previous, next] = [
    button("◂", turn(-1), { "aria-label": "Previous list query" }),
    button("▸", turn(1), { "aria-label": "Next list query" }),
  ];
  const words = html(
    "div",
    { class: "bg-queries" },
    html("div", { class: "bg-row" }, previous, next, position),
    sentence,
  );
  const model = html(
    "div",
    { class: "bg-pair" },
    html("figure", {}, html("h4", {}, "Cells: 1 solid, 0 violet"), matrix),
    html("figure", {}, html("h4", {}, "H, and this sample's list queries"), graph),
    words,
  );

  const cost = costPanel(head);
  const tabs = ["Matrix", "Cost"].map((tab) =>
    button(
      tab,
      () => {
        head.memory.showsCost = tab === "Cost";
        head.draw(false);
      },
      { class: "bg-toggle" },
    ),
  );
  const cellsOfSample = queries.map(cells);

  return {
    element: html(
      "div",
      { class: "bg-matrix" },
      html("div", { class: "bg-column" }, ...tabs),
      model,
      cost.element,
    ),
    show(step, animate) {
      const showsCost = Boolean(head.memory.showsCost);
      [model.hidden, cost.element.hidden] = [showsCost, !showsCost];
      tabs.forEach((tab, i) => (tab.ariaPressed = String(Boolean(i) === showsCost)));
      cost.show(step, animate);
      const listed = queries[step - 1] ?? [];
      index = step === shownStep ? clamp(index, 0, listed.length - 1) : 0;
      shownStep = step;
      const query = listed[index];
      earlier.setAttribute("d", cellsOfSample.slice(0, Math.max(0, step - 1)).join(""));
      zeros.setAttribute("d", cells(listed.filter(([, from, , to]) => from !== to)));
      ones.setAttribute("d", cells(listed.filter(([, from, , to]) => from === to)));
      walked.setAttribute("d", edges(listed));
      chosen.setAttribute("d", query ? edges([query]) : "");
      const centre = (/** @type {number} */ i) => (i * SIDE) / n + size / 2;
      cursor.setAttribute(
        "d",
        query && readsCell(query) ? circleAt([centre(query[2]), centre(query[0])], size + 3) : "",
      );
      const isCut = totals[step - 1] > listed.length;
      setText(
        position,
        query
          ? `list query ${index + 1} of ${grouped(totals[step - 1])}${isCut ? ` (${listed.length} shown)` : ""}`
          : "",
      );
      const idle = step
        ? `Only the first ${queries.length} samples are replayed here.`
        : "Each query to H reads at most one cell.";
      setText(sentence, query ? explainQuery(query, names) : idle);
      [previous.disabled, next.disabled] = [index <= 0, index >= listed.length - 1];
    },
  };
}

/**
 * V1, V2, and each pendant set folded into a triangle; as plain bars when n is large.
 * @param {number} n
 * @param {number} gamma
 * @param {(v: number) => number} xOf
 */
function skeletonOfH(n, gamma, xOf) {
  const [, one, two, leaves] = H.rows;
  const r = Math.min(4, H.width / n / 2.6);
  const shapes =
    n > MOST_DRAWN_VERTICES
      ? [one, two, leaves].map(
          (y) => `M${H.left} ${y - 2}h${H.width}v${y === leaves ? 12 : 4}h${-H.width}z`,
        )
      : Array.from({ length: n }, (_, v) => {
          return `${circleAt([xOf(v), one], r)}${circleAt([xOf(v), two], r)}M${xOf(v)} ${leaves - 4}l${r} 14h${-2 * r}z`;
        });
  return [
    svg("path", { class: "bg-matrix-skeleton", d: shapes.join("") }),
    svg("text", { x: 0, y: one + 4 }, "V1 (G)"),
    svg("text", { x: 0, y: two + 4 }, "V2"),
    svg("text", { x: 0, y: leaves + 8 }, "pendants"),
    svg(
      "text",
      { x: H.left + H.width / 2, y: 173, "text-anchor": "middle" },
      `γ = ${grouped(gamma)} on each vertex of V2`,
    ),
  ];
}
