// Building elements. Text only ever enters the page as text nodes, never as markup.

/** @import { Model } from "./types.js" */

/**
 * @typedef {Record<string, string | number | boolean | undefined | ((event: any) => void)>} Attributes
 * @typedef {Node | string | false | null | undefined} Child
 */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes false and undefined remove one; functions are listeners.
 * @param {Child[]} children
 * @returns {E}
 */
export function fill(element, attributes, ...children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value === undefined || value === false) element.removeAttribute(name);
    else {
      const text = value === true ? "" : String(value);
      if (element.getAttribute(name) !== text) element.setAttribute(name, text);
    }
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, ...children);
}

/**
 * @template {keyof SVGElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, ...children);
}

/**
 * @param {string} label
 * @param {(event: MouseEvent) => void} onclick
 * @param {Attributes} attributes
 */
export function button(label, onclick, attributes = {}) {
  return html("button", { type: "button", onclick, ...attributes }, label);
}

const USUAL_FONT_SIZE = 14;

export const ICONS = {
  find: "M6.5 1a5.5 5.5 0 1 0 3.2 10l4 4 1.3-1.3-4-4A5.5 5.5 0 0 0 6.5 1zm0 1.8a3.7 3.7 0 1 1 0 7.4 3.7 3.7 0 0 1 0-7.4z",
  layout:
    "M1 3h14v1.5H1zM1 7.25h14v1.5H1zM1 11.5h14V13H1zM4 1.75h2.5v4H4zM10 6h2.5v4H10zM5.5 10.25H8v4H5.5z",
  first: "M3 3h2v10H3zM13 3v10L6 8z",
  back: "M10.5 2.5 12 4 8 8l4 4-1.5 1.5L5 8z",
  play: "M4 2.5v11L13.5 8z",
  pause: "M3.5 3h3v10h-3zM9.5 3h3v10h-3z",
  next: "M5.5 2.5 4 4l4 4-4 4 1.5 1.5L11 8z",
  last: "M11 3h2v10h-2zM3 3v10l7-5z",
  full: "M2 2h5v1.7H3.7V7H2zM9 2h5v5h-1.7V3.7H9zM2 9h1.7v3.3H7V14H2zM12.3 9H14v5H9v-1.7h3.3z",
};

/** @param {keyof typeof ICONS} name */
export function icon(name) {
  return svg(
    "svg",
    { viewBox: "0 0 16 16", "aria-hidden": "true" },
    svg("path", { d: ICONS[name] }),
  );
}

/**
 * @param {keyof typeof ICONS} name
 * @param {string} label
 * @param {string} key
 * @param {() => void} onclick
 */
export function iconButton(name, label, key, onclick) {
  const attributes = { class: "bg-icon", "aria-label": label, title: `${label} (${key})` };
  return fill(button("", onclick, attributes), {}, icon(name));
}

/**
 * A menu that opens from `summary`, and closes at a click elsewhere.
 * @param {string} className
 * @param {HTMLElement} summary
 * @param {AbortSignal} signal
 * @param {Child[]} children
 */
export function dropdown(className, summary, signal, ...children) {
  const popup = html("div", { class: "bg-popup" }, ...children);
  const element = html("details", { class: className }, summary, popup);
  document.addEventListener(
    "pointerdown",
    (event) => {
      if (element.open && !event.composedPath().includes(element)) element.open = false;
    },
    { signal },
  );
  return element;
}

/**
 * @param {Node} node
 * @param {string} text
 */
export function setText(node, text) {
  if (node.firstChild instanceof Text && node.firstChild.data !== text) node.firstChild.data = text;
  else if (!node.firstChild) node.textContent = text;
}

/**
 * Listen to the model until `signal` aborts.
 * @param {Model} model
 * @param {string} event
 * @param {(...args: any[]) => void} callback
 * @param {AbortSignal} signal
 */
export function listen(model, event, callback, signal) {
  model.on(event, callback);
  signal.addEventListener("abort", () => model.off(event, callback), { once: true });
}

/**
 * Call back with the element's size whenever it has a new one, until `signal` aborts.
 * @param {Element} element
 * @param {(width: number, height: number) => void} callback
 * @param {AbortSignal} signal
 */
export function watchSize(element, callback, signal) {
  let seen = "";
  const observer = new ResizeObserver(
    ([
      {
        contentRect: { width, height },
      },
    ]) => {
      if (width && height && seen !== `${width} ${height}`) callback(width, height);
      if (width && height) seen = `${width} ${height}`;
    },
  );
  observer.observe(element);
  signal.addEventListener("abort", () => observer.disconnect(), { once: true });
}

/**
 * As `watchSize`, but in units that are pixels at the usual font size and grow with the font. A
 * picture with this size as its viewBox scales, text and all, with the rest of the view.
 * @param {Element} element
 * @param {(width: number, height: number, unit: number) => void} callback
 * @param {AbortSignal} signal
 */
export function watchCanvas(element, callback, signal) {
  watchSize(
    element,
    (width, height) => {
      const unit = parseFloat(getComputedStyle(element).fontSize) / USUAL_FONT_SIZE;
      callback(width / unit, height / unit, unit);
    },
    signal,
  );
}

/**
 * Give the keys to the player that holds `element`.
 * @param {Element | null} element
 */
export function focusPlayer(element) {
  /** @type {HTMLElement | null | undefined} */ (element?.closest(".bg-player"))?.focus({
    preventScroll: true,
  });
}

const GROUPED = new Intl.NumberFormat("en-US");

/** @param {number | string} value */
export function grouped(value) {
  return typeof value === "number" ? GROUPED.format(value) : value;
}

/** @param {number} rank */
export function rankText(rank) {
  return rank >= 0.001 ? String(Number(rank.toPrecision(3))) : rank.toExponential(2);
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(high, value));
}

/** @param {string} base64 */
export function bytesOf(base64) {
  return Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
}

export function allowsMotion() {
  return !matchMedia("(prefers-reduced-motion)").matches;
}
