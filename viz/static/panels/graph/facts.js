// The state and history of a vertex or an edge, in words. Only the film's own rules are named.

import { grouped } from "../../player/dom.js";
import { besideIn } from "./surroundings.js";

/** @import { Film, Mark } from "../../player/types.js" */
/** @import { Surroundings } from "./surroundings.js" */

export const VERTEX_MARKS = ["M", "S", "path", "frozen", "result", "best", "answer"];
const LONGEST_STATE = 64;

/**
 * Whether a missing mark means "no". A query knows only what it has read, and a part of a run
 * leaves out what happens beyond its rim.
 * @param {Film} film
 * @param {number[]} hit
 */
function isFullyKnown({ scene, data, legend }, hit) {
  const isQuery = scene.fog || legend.includes("read");
  return !isQuery && hit.some((x) => x < (data.inside ?? Infinity));
}

/**
 * @param {Film} film
 * @param {Mark} mark
 * @param {number} x
 * @param {string[]} names
 */
function markInWords({ scene, styles }, mark, x, names = scene.names) {
  const [kind, vertices] = mark;
  const { state, legend, shape } = styles[kind];
  if (shape === "arrow") return `${legend} ${vertices.map((y) => names[y]).join("→")}`;
  const mate = vertices.length === 2 ? ` with ${names[besideIn(mark, x)[0]]}` : "";
  return (state || legend) + mate;
}

/**
 * A heading, then each fact that holds at `step`, and since when.
 * @param {Surroundings} around
 * @param {number[]} hit a vertex, or an edge's two.
 * @param {number} step
 */
export function factsAbout(around, hit, step) {
  const { film } = around;
  const isVertex = hit.length === 1;
  const facts = around.marksAt(hit[0], step).flatMap((mark) => {
    const { state } = film.styles[mark[0]];
    const applies = isVertex
      ? VERTEX_MARKS.includes(mark[0])
      : state && besideIn(mark, hit[0]).includes(hit[1]);
    const fact = isVertex ? markInWords(film, mark, hit[0]) : state;
    return applies ? [`${fact} since step ${grouped(mark[2])}`] : [];
  });
  let nothing = film.legend.includes("S") ? "in neither M nor S" : "not in M";
  if (!isFullyKnown(film, hit)) nothing = isVertex ? "no mate known" : "not read";
  if (facts.length === 0 && film.legend.includes("M")) facts.push(nothing);
  const name = hit.map((x) => film.scene.full[x]).join("–");
  const color = isVertex ? film.scene.colors[hit[0]] : "plain";
  return [color === "plain" ? name : `${name}, ${color}`, ...facts];
}

/**
 * Its mates, and whether it is frozen, on one line.
 * @param {Surroundings} around
 * @param {number} x
 * @param {number} step
 */
export function vertexState(around, x, step) {
  const { film } = around;
  const [marks, isKnown] = [around.marksAt(x, step), isFullyKnown(film, [x])];
  /** @type {Record<string, string | false>} */
  const otherwise = {
    M: isKnown ? "free in M" : "no M mate known",
    S: isKnown ? "free in S" : "no S mate known",
    frozen: isKnown && "not frozen",
    result: false,
    best: false,
    answer: false,
  };
  const [usual, brief] = [film.scene.names, film.scene.brief].map((names) =>
    Object.keys(otherwise)
      .filter((kind) => film.legend.includes(kind))
      .map((kind) => {
        const mark = marks.find((each) => each[0] === kind);
        return mark ? markInWords(film, mark, x, names) : otherwise[kind];
      })
      .filter(Boolean)
      .join(" · "),
  );
  return usual.length + film.scene.names[x].length > LONGEST_STATE ? brief : usual;
}

/**
 * @param {Surroundings} around
 * @param {number} x
 * @returns {[step: number, what: string][]} all that ever happens to `x`.
 */
export function vertexHistory(around, x) {
  const { film } = around;
  return around
    .marksOn(x)
    .filter(([kind]) => [...VERTEX_MARKS, "lost"].includes(kind) || film.styles[kind].data_mark)
    .map((mark) => [mark[2], markInWords(film, mark, x)]);
}
