// Unpacking a film. Most steps of a long run come as short frames: see viz/_frames/frames.py.

import { grouped } from "./dom.js";

/** @import { Film, Frame, Payloads, ShortFrame } from "./types.js" */

/**
 * @param {DataView<ArrayBuffer> | Uint8Array<ArrayBuffer>} packed
 * @returns {Promise<Film>}
 */
export async function unpackFilm(packed) {
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const film = await new Response(stream).json();
  const { scene, frames, templates } = film;
  scene.full ??= scene.names;
  scene.brief ??= scene.names;
  const prototypes = templates.map((/** @type {Frame} */ each) => fillable(each, scene.names));
  frames.forEach((/** @type {Frame | ShortFrame} */ row, /** @type {number} */ step) => {
    if (!Array.isArray(row)) return;
    const [template, lastChange] = row;
    const frame = (frames[step] = Object.create(prototypes[template]));
    frame.row = row;
    frame.counts = frames[lastChange].counts;
    frame.gauge = frames[lastChange].gauge;
  });
  return film;
}

/**
 * A prototype for short frames, which fills the template's blanks only when a step is shown.
 * @param {Frame} template
 * @param {string[]} names
 * @returns {Frame & { row: ShortFrame }}
 */
function fillable(template, names) {
  /** @type {(text: string, row: ShortFrame) => string} */
  const filled = (text, [, , , , ...blanks]) =>
    text.replace(/\{(\d)\}/g, (_, i) => (i < 2 ? names[blanks[i]] : grouped(blanks[i])));
  return {
    ...template,
    row: [0, 0, 0, 0],
    get say() {
      return filled(template.say, this.row);
    },
    get checks() {
      return template.checks?.map(
        ([holds, text]) => /** @type {[boolean, string]} */ ([holds, filled(text, this.row)]),
      );
    },
    get at() {
      const [, , , , x, y] = this.row;
      return [x, y];
    },
    get element() {
      const [, , rank, band] = this.row;
      return /** @type {Frame["element"]} */ ([template.element?.[0], rank, band, false]);
    },
  };
}

/**
 * The payload that a panel cannot do without.
 * @template {keyof Payloads} Name
 * @param {Film} film
 * @param {Name} name
 */
export function payload(film, name) {
  const found = film.data[name];
  if (found === undefined) throw new Error(`This film has no "${name}" for its panel.`);
  return found;
}

/**
 * The call tree of either debugger, or undefined in another view.
 * @param {Film} film
 */
export function callsOf({ data }) {
  return (data.query ?? data.code)?.calls;
}
