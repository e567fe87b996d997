// The step's edge with its neighbours, redrawn so that every vertex has a row for its name.

import { fill, grouped, html, svg, watchCanvas } from "../../player/dom.js";
import { lineThrough, shapeMark, strokeOf } from "./shapes.js";
import { besideIn } from "./surroundings.js";
import { labelWidth, vertexShape } from "./vertices.js";

/** @import { Point, Scene } from "../../player/types.js" */
/** @import { Playhead } from "../../player/playhead.js" */
/** @import { Surroundings } from "./surroundings.js" */

/** @typedef {{ vertex: number, at: Point, parent?: Twig, isMinor?: boolean }} Twig */

const CLOSE = { radius: 8, weight: 0.7, row: 24, edge: 46, left: 18, fan: 68, indent: 20 };

/**
 * @param {Playhead} head
 * @param {Surroundings} around
 */
export function closeUp(head, around) {
  const { scene } = head.film;
  const picture = svg("svg", { "aria-hidden": "true" });
  const idle = html("p", {}, "Close-up: each step's edge and its neighbours appear here.");
  const element = html("div", { class: "bg-closeup" }, picture, idle);
  const letters = scene.names.reduce((most, name) => Math.max(most, name.length), 0);
  element.style.setProperty("--bg-letters", String(letters));
  let [width, height] = [0, 0];
  /** @type {{ at: number[], named: number[] }} */
  let subject = { at: [], named: [] };

  const draw = () => {
    const ends = subject.at.length ? subject.at : subject.named.slice(0, 1);
    idle.hidden = ends.length > 0;
    if (!height || !ends.length) return picture.replaceChildren();
    const middle = height / 2 + (ends.length - 1) * (CLOSE.edge / 2);
    /** @type {Twig[]} */
    const roots = [{ vertex: ends[0], at: [CLOSE.left, CLOSE.row * 0.7] }];
    if (ends.length > 1) {
      roots[0].at[1] = middle - CLOSE.edge;
      roots.push({ vertex: ends[1], at: [CLOSE.left, middle], parent: roots[0] });
    }
    const fans = roots.map((root, i) => {
      const room = i + 1 < roots.length ? -root.at[1] : height - root.at[1];
      return fanOut(head, around, root, { ...subject, at: ends }, room);
    });
    const twigs = [...roots, ...fans.flatMap((fan) => fan.twigs)];
    const halo = lineThrough([roots[0].at, ...roots.map(({ at }) => at)]);
    picture.replaceChildren(
      svg("g", { class: "bg-halo" }, svg("path", { d: halo, "stroke-width": 28 })),
      ...twigMarks(head, around, twigs),
      ...twigs.flatMap((twig) => [
        svg("path", {
          class: `bg-${scene.colors[twig.vertex]}`,
          d: vertexShape(scene.colors[twig.vertex], twig.at, CLOSE.radius),
        }),
        twigName(scene, twig, roots.includes(twig), width),
      ]),
      ...fans.flatMap((fan) => fan.rest),
    );
  };
  watchCanvas(
    element,
    (...size) => {
      [width, height] = size;
      fill(picture, { viewBox: `0 0 ${width} ${height}` });
      draw();
    },
    head.signal,
  );
  return {
    element,
    /** @param {typeof subject} wanted */
    show(wanted) {
      subject = wanted;
      if (!element.hidden) draw();
    },
  };
}

/**
 * Give rows to the neighbours of `root`. Its mates, the query path and the paths that the sentence
 * names always get one; the others fill what is left.
 * @param {Playhead} head
 * @param {Surroundings} around
 * @param {Twig} root
 * @param {{ at: number[], named: number[] }} subject
 * @param {number} room the height to fill: negative is upwards.
 */
function fanOut({ film, step }, around, root, { at, named }, room) {
  /** @type {Twig[]} */
  const twigs = [];
  const seen = new Set(at);
  /** @param {Twig} parent */
  const grow = (parent) => {
    const found = around
      .marksAt(parent.vertex, step)
      .filter(([kind, vertices]) => {
        const style = film.styles[kind];
        const isNamed = vertices.every((x) => named.includes(x)) && !style.is_reading;
        const isTie = style.describes_vertex || style.data_mark;
        return isNamed || (parent === root && isTie);
      })
      .flatMap((mark) => besideIn(mark, parent.vertex));
    const children = [...new Set(found)].filter((x) => !seen.has(x));
    for (const x of children) seen.add(x);
    for (const vertex of children) {
      twigs.push({ vertex, at: [0, 0], parent });
      grow(twigs[twigs.length - 1]);
    }
  };
  grow(root);
  const direct = new Set(twigs.filter(({ parent }) => parent === root).map(({ vertex }) => vertex));
  const read = around.marksAt(root.vertex, step).filter(([kind]) => film.styles[kind].is_reading);
  const latestFirst = read.flatMap((mark) => besideIn(mark, root.vertex)).reverse();
  // A query knows nothing of the edges that it has not read.
  const unread = film.scene.fog ? [] : around.neighbors(root.vertex, step);
  const others = [...new Set([...latestFirst, ...unread])].filter(
    (x) => !direct.has(x) && !at.includes(x),
  );

  const span = Math.abs(room) - 0.8 * CLOSE.row;
  const spare = Math.max(0, Math.floor(span / CLOSE.row) - twigs.length);
  const listed = others.slice(0, others.length > spare ? Math.max(0, spare - 1) : spare);
  for (const vertex of listed) twigs.push({ vertex, at: [0, 0], parent: root, isMinor: true });
  const left = spare ? others.length - listed.length : 0;
  const rows = twigs.length + Number(left > 0);
  const pitch = Math.sign(room) * Math.min(CLOSE.row, span / rows);
  /** @type {(row: number) => Point} */
  const fanAt = (row) => [
    // Farther rows lean back, so that no line passes under a nearer vertex or its name.
    CLOSE.fan - (row * (CLOSE.fan - 2 * CLOSE.left)) / Math.max(rows, 4),
    root.at[1] + (row + 1.25) * pitch,
  ];
  twigs.forEach((twig, row) => {
    twig.at = fanAt(row);
    if (twig.parent && twig.parent !== root)
      twig.at[0] = Math.min(twig.parent.at[0] + CLOSE.indent, CLOSE.fan + 2 * CLOSE.indent);
  });
  const [x, y] = fanAt(twigs.length);
  const more = `${grouped(left)} more ${left > 1 ? "neighbours" : "neighbour"}`;
  const rest = svg("text", { x: x - 8, y, class: "bg-minor" }, more);
  return { twigs, rest: left ? [rest] : [] };
}

/**
 * The edges, and the marks on them and on the vertices, layered as in the whole picture.
 * @param {Playhead} head
 * @param {Surroundings} around
 * @param {Twig[]} twigs
 */
function twigMarks({ film, model, step }, around, twigs) {
  const lines = twigs.flatMap(({ at, parent }) => (parent ? [lineThrough([parent.at, at])] : []));
  const drawn = twigs.flatMap(({ vertex, at, parent }) =>
    around.marksAt(vertex, step).flatMap((mark) => {
      const [kind, vertices] = mark;
      const style = film.styles[kind];
      if (style.only_with && !model.get(style.only_with)) return [];
      let points = [at];
      if (vertices.length > 1) {
        if (!parent || !besideIn(mark, vertex).includes(parent.vertex)) return [];
        points =
          vertices.indexOf(vertex) < vertices.indexOf(parent.vertex)
            ? [at, parent.at]
            : [parent.at, at];
      }
      const element = svg(style.shape === "arrow" ? "g" : "path", {
        ...strokeOf(style, CLOSE.weight),
        "data-kind": kind,
      });
      shapeMark(element, style, points, CLOSE.radius);
      return [{ element, layer: film.layers.indexOf(kind) }];
    }),
  );
  const quiet = svg("path", { class: film.scene.fog ? "bg-fogged" : "bg-quiet" });
  return [
    fill(quiet, { d: lines.join("") }),
    ...drawn.sort((a, b) => a.layer - b.layer).map(({ element }) => element),
  ];
}

/**
 * @param {Scene} scene
 * @param {Twig} twig
 * @param {boolean} isEnd
 * @param {number} width
 */
function twigName(scene, { vertex, at, isMinor }, isEnd, width) {
  const x = at[0] + (isEnd ? 18 : 14);
  const room = width - x - 2;
  const isFarTooLong = labelWidth(scene.names[vertex], isEnd) > 1.3 * room;
  const name = (isFarTooLong ? scene.brief : scene.names)[vertex];
  const squeezed = labelWidth(name, isEnd) > room && {
    textLength: room,
    lengthAdjust: "spacingAndGlyphs",
  };
  const look = isEnd ? "bg-end" : isMinor && "bg-minor";
  return svg("text", { x, y: at[1], class: look, ...squeezed }, name);
}
