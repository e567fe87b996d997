// What touches each vertex: its neighbours and its marks. Either list is made when first needed.

import { showsAt } from "./marks.js";

/** @import { Film, Mark, Scene } from "../../player/types.js" */

export class Surroundings {
  /**
   * @param {Film} film
   * @param {Scene} scene the film's own, or its tree.
   */
  constructor(film, scene) {
    this.film = film;
    this.scene = scene;
    /** @type {Mark[][] | undefined} */
    this.marks = undefined;
    /** @type {number[][] | undefined} */
    this.lists = undefined;
  }

  /**
   * Every mark that `x` ever has, earliest first.
   * @param {number} x
   */
  marksOn(x) {
    if (!this.marks) {
      this.marks = this.film.scene.names.map(() => []);
      for (const mark of this.film.marks) for (const y of mark[1]) this.marks[y].push(mark);
    }
    return this.marks[x];
  }

  /**
   * @param {number} x
   * @param {number} step
   */
  marksAt(x, step) {
    return this.marksOn(x).filter((mark) => showsAt(mark, step));
  }

  /**
   * In a graph that is drawn as it is read, these are the neighbours found by `step`.
   * @param {number} x
   * @param {number} step
   */
  neighbors(x, step) {
    const [{ edges, names }, { styles }] = [this.scene, this.film];
    if (edges.length === 0) {
      const read = this.marksAt(x, step).filter(([kind]) => styles[kind].is_reading);
      return read.flatMap((mark) => besideIn(mark, x));
    }
    if (!this.lists) {
      this.lists = names.map(() => []);
      for (const [a, b] of edges) {
        this.lists[a].push(b);
        this.lists[b].push(a);
      }
    }
    return this.lists[x];
  }
}

/**
 * The vertices that a mark joins to `x`.
 * @param {Mark} mark
 * @param {number} x
 */
export function besideIn([, vertices], x) {
  return vertices.filter((_, i) => vertices[i - 1] === x || vertices[i + 1] === x);
}
