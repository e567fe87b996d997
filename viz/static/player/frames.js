// Unpacking a film. Most steps of a long run come as echoes of a pattern: see viz/_frames/frames.py.

import { grouped } from "./dom.js";

/** @import { Film, Frame } from "./types.js" */

/**
 * @param {DataView<ArrayBuffer> | Uint8Array<ArrayBuffer>} packed
 * @returns {Promise<Film>}
 */
export async function unpackFilm(packed) {
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const film = await new Response(stream).json();
  const { scene, frames } = film;
  scene.full ??= scene.names;
  scene.brief ??= scene.names;
  const patterns = film.patterns.map((/** @type {Frame} */ each) => blanked(each, scene.names));
  frames.forEach((/** @type {Frame | number[]} */ row, /** @type {number} */ step) => {
    if (!Array.isArray(row)) return;
    const frame = (frames[step] = Object.create(patterns[row[0]]));
    frame.echo = row;
    frame.counts = frames[row[1]].counts;
    frame.gauge = frames[row[1]].gauge;
  });
  return film;
}

/**
 * A prototype for echoes, which fills the pattern's blanks only when a step is shown.
 * @param {Frame} pattern
 * @param {string[]} names
 * @returns {Frame & { echo: number[] }}
 */
function blanked(pattern, names) {
  /** @type {(text: string, echo: number[]) => string} */
  const filled = (text, echo) =>
    text.replace(/\{(\d)(:,)?\}/g, (_, digit) => {
      const value = echo[3 + Number(digit)];
      return digit < 2 ? names[value] : grouped(value);
    });
  return {
    ...pattern,
    echo: [],
    get say() {
      return filled(pattern.say, this.echo);
    },
    get checks() {
      return pattern.checks?.map(
        ([holds, text]) => /** @type {[boolean, string]} */ ([holds, filled(text, this.echo)]),
      );
    },
    get at() {
      return this.echo.slice(3, 5);
    },
    get element() {
      return /** @type {Frame["element"]} */ (pattern.element?.with(1, this.echo[2]));
    },
  };
}
