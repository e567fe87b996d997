// Finding a place for a text, clear of the vertices and of the other texts.

/** @import { Extent, Point } from "../../player/types.js" */
/** @import { Camera } from "./camera.js" */

/**
 * How far a vertex reaches from its centre, with a ring around it.
 * @param {number} radius
 */
export function reachOf(radius) {
  return 1.3 * radius + 2;
}

/**
 * Centres for a box that stands off from a point by each of `gaps`, in eight directions.
 * @param {Point} point
 * @param {number} w half its width.
 * @param {number} h half its height.
 * @param {number[]} gaps
 */
export function spotsAround([x, y], w, h, gaps) {
  return gaps.flatMap((gap) =>
    [0, 1, -1].flatMap((right) =>
      (right ? [0, -1, 1] : [-1, 1]).map((down) => [x + right * (gap + w), y + down * (gap + h)]),
    ),
  );
}

/** @type {(a: Extent, b: Extent) => boolean} */
const overlaps = (a, b) =>
  Math.abs(a[0] - b[0]) < a[2] + b[2] && Math.abs(a[1] - b[1]) < a[3] + b[3];

export class Room {
  /**
   * @param {Camera} camera
   * @param {number[]} vertices those to keep clear of.
   * @param {Map<number, Extent>} labels ordinary labels, which give way if nothing else will do.
   */
  constructor(camera, vertices, labels = new Map()) {
    const reach = camera.radius + (camera.isTree ? 0 : 2);
    this.camera = camera;
    this.labels = labels;
    /** @type {Extent[]} */
    this.taken = vertices.map((x) => [...camera.at[x], reach, reach]);
    /** The vertices whose labels have given way. @type {Set<number>} */
    this.covered = new Set();
    /** Those of them whose labels should look for another place. @type {Set<number>} */
    this.displaced = new Set();
  }

  /**
   * Take away a vertex's ordinary label, and return where it was.
   * @param {number} vertex
   */
  remove(vertex) {
    const box = this.labels.get(vertex);
    this.labels.delete(vertex);
    this.covered.add(vertex);
    this.displaced.delete(vertex);
    return box;
  }

  /**
   * Take the first of `spots` that is clear, or else the first that covers only ordinary labels.
   * @param {number[][]} spots
   * @param {number} w half the text's width.
   * @param {number} h half its height.
   */
  take(spots, w, h, mayRunOff = false) {
    const { camera, taken } = this;
    const isInSight = (/** @type {Extent} */ [x, y]) =>
      mayRunOff || (camera.sees([x - w, y - h]) && camera.sees([x + w, y + h]));
    const isFree = (/** @type {Extent} */ box) =>
      isInSight(box) && !taken.some((other) => overlaps(box, other));
    const boxes = spots.map(([x, y]) => /** @type {Extent} */ ([x, y, w, h]));
    const best =
      boxes.find((box) => isFree(box) && !this.labelsUnder(box).length) ?? boxes.find(isFree);
    return best && this.claim(best);
  }

  /** @param {Extent} box */
  claim(box) {
    for (const vertex of this.labelsUnder(box)) {
      this.remove(vertex);
      this.displaced.add(vertex);
    }
    this.taken.push(box);
    return box;
  }

  /** @param {Extent} box */
  labelsUnder(box) {
    return [...this.labels].filter(([, label]) => overlaps(box, label)).map(([vertex]) => vertex);
  }
}
