// From the layout's coordinates to pixels, with pan and zoom. A pixel here is `unit` on screen.

import { clamp } from "../../player/dom.js";

/** @import { Point, Scene } from "../../player/types.js" */

export const FULL_RADIUS = 14;
const MOST_STRETCH = 1.5;

export class Camera {
  /**
   * @param {Scene} scene
   * @param {number} ringGap how much farther out than the first ring the outermost one lies
   */
  constructor(scene, ringGap = 0) {
    this.scene = scene;
    this.ringGap = ringGap;
    /** @type {Point[]} */
    this.points = scene.points;
    /** The vertices that have a place in the picture. */
    this.vertices = scene.names.map((_, x) => x);
    this.isTree = false;
    this.leastZoom = 0.4;
    this.width = 600;
    this.height = 340;
    this.isSized = false;
    this.unit = 1;
    this.view = { zoom: 1, x: 0, y: 0 };
    this.scale = { x: 1, y: 1 };
    this.radius = FULL_RADIUS;
    /** The size of a full vertex, which grows on a large screen. */
    this.largest = FULL_RADIUS;
    /** @type {Point[]} */
    this.at = [];
  }

  /**
   * Take a new size, and keep looking at the same place.
   * @param {number} width
   * @param {number} height
   * @param {number} unit
   */
  resize(width, height, unit) {
    const before = this.scale;
    Object.assign(this, { width, height, unit });
    this.update();
    if (this.isSized) {
      this.view.x *= this.scale.x / before.x;
      this.view.y *= this.scale.y / before.y;
    }
    this.isSized = true;
  }

  /** Work out every vertex's pixel again. */
  update() {
    const {
      bounds: [left, bottom, right, top],
      spacing,
      names,
    } = this.scene;
    this.largest = FULL_RADIUS * clamp(this.height / 380, 1, 1.7);
    const isCrowd = names.length > 150;
    const margin = isCrowd ? 12 : this.largest + 9 + 1.5 * this.ringGap;
    const sideMargin = !isCrowd && names.some((name) => name.length > 3) ? margin + 26 : margin;
    const fitX = (this.width - 2 * sideMargin) / (right - left || spacing);
    const fitY = (this.height - 2 * margin) / (top - bottom || spacing);
    const { zoom } = this.view;
    this.scale = {
      x: zoom * Math.min(fitX, MOST_STRETCH * fitY),
      y: zoom * Math.min(fitY, MOST_STRETCH * fitX),
    };
    const gap = spacing * Math.sqrt(this.scale.x * this.scale.y);
    this.radius = clamp(
      0.32 * gap,
      clamp((55 * zoom) / Math.sqrt(names.length), 1.6, 3.5 + Math.log2(Math.max(zoom, 1))),
      this.largest,
    );
    this.at = this.toPixels(this.points);
  }

  /**
   * @param {Point[]} points
   * @returns {Point[]}
   */
  toPixels(points) {
    const [originX, originY] = this.origin;
    return points.map(([x, y]) => [originX + x * this.scale.x, originY - y * this.scale.y]);
  }

  /**
   * The pixels that a line through these vertices passes.
   * @param {number[]} vertices
   */
  route(vertices) {
    return vertices.map((x) => this.at[x]);
  }

  /** Show everything. */
  fit() {
    Object.assign(this.view, { zoom: 1, x: 0, y: 0 });
  }

  /** The pixel of the layout's (0, 0). @returns {Point} */
  get origin() {
    const [left, bottom, right, top] = this.scene.bounds;
    return [
      this.width / 2 + this.view.x - ((left + right) / 2) * this.scale.x,
      this.height / 2 + this.view.y + ((bottom + top) / 2) * this.scale.y,
    ];
  }

  /** How thick marks are, against those beside a full-size vertex. */
  get weight() {
    return clamp((this.radius + 2) / (FULL_RADIUS + 2), 0.15, 1.7);
  }

  /**
   * @param {Point} pixel
   * @returns {Point}
   */
  toLayout([x, y]) {
    const [originX, originY] = this.origin;
    return [(x - originX) / this.scale.x, (originY - y) / this.scale.y];
  }

  /**
   * @param {number} factor
   * @param {Point} pixel the point that stays put.
   */
  zoomBy(factor, [x, y] = [this.width / 2, this.height / 2]) {
    const zoom = clamp(this.view.zoom * factor, this.leastZoom, 200);
    const growth = zoom / this.view.zoom;
    const [dx, dy] = [x - this.width / 2, y - this.height / 2];
    Object.assign(this.view, {
      zoom,
      x: dx - (dx - this.view.x) * growth,
      y: dy - (dy - this.view.y) * growth,
    });
  }

  /**
   * Zoom about these vertices, or if none is in sight about the thick of the graph.
   * @param {number} factor
   * @param {number[]} vertices
   */
  zoomToward(factor, vertices) {
    const inHand = vertices.map((x) => this.at[x]).filter((pixel) => this.sees(pixel));
    const seen = inHand.length ? inHand : this.at.filter((pixel) => this.sees(pixel));
    const [x, y] = [0, 1].map((axis) => {
      const sorted = seen.map((pixel) => pixel[axis]).sort((a, b) => a - b);
      return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
    });
    if (!seen.length) return this.zoomBy(factor);
    this.zoomBy(factor, [x, y]);
    this.pan((this.width / 2 - x) / 2, (this.height / 2 - y) / 2);
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  pan(dx, dy) {
    this.view.x += dx;
    this.view.y += dy;
  }

  /**
   * Bring these vertices into sight, zooming out only if they need it.
   * @param {number[]} vertices
   * @returns {boolean} whether that moved anything.
   */
  reveal(vertices) {
    const pixels = vertices.map((x) => this.at[x]);
    if (!this.isSized || pixels.every((pixel) => this.sees(pixel))) return false;
    const [[left, right], [top, bottom]] = [0, 1].map((axis) => {
      const along = pixels.map((pixel) => pixel[axis]);
      return [Math.min(...along), Math.max(...along)];
    });
    this.pan((this.width - left - right) / 2, (this.height - top - bottom) / 2);
    const room = Math.min(this.width / (right - left), this.height / (bottom - top));
    this.zoomBy(Math.min(1, 0.8 * room));
    return true;
  }

  /** @param {Point} pixel */
  sees([x, y]) {
    return x > 0 && y > 0 && x < this.width && y < this.height;
  }
}
