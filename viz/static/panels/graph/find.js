// Finding a vertex by any part of its name.

import { button, dropdown, focusPlayer, grouped, html, icon, setText } from "../../player/dom.js";

/** @import { Playhead } from "../../player/playhead.js" */

const MOST_MATCHES = 6;

/** @param {string} text */
function searchable(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/**
 * @param {Playhead} head
 * @param {(vertex: number) => void} onFound
 */
export function findMenu({ film, signal }, onFound) {
  const { full, names } = film.scene;
  const input = html("input", {
    type: "text",
    placeholder: "Find a vertex to watch",
    "aria-label": "Vertex name",
    autocomplete: "off",
    spellcheck: "false",
  });
  const [list, note] = [html("div", { "data-strip": "matches" }), html("p", { role: "status" })];
  const label = { "aria-label": "Find a vertex", title: "Find a vertex (/)" };
  const element = dropdown(
    "bg-find",
    html("summary", label, icon("find")),
    signal,
    list,
    note,
    input,
  );
  /** @type {string[] | undefined} */
  let keys;

  /** @param {number} x */
  const choose = (x) => {
    element.open = false;
    focusPlayer(element);
    onFound(x);
  };
  input.oninput = () => {
    const typed = input.value.trim();
    const wanted = searchable(typed.replace(/^…|…$/g, ""));
    /** The very name, then but for case, then those that start so, then the rest. */
    const ranks = /** @type {number[][]} */ ([[], [], [], []]);
    (keys ??= full.map(searchable)).forEach((key, x) => {
      if (full[x] === typed || names[x] === typed) ranks[0].push(x);
      else if (wanted && key.includes(wanted))
        ranks[key === wanted ? 1 : key.startsWith(wanted) ? 2 : 3].push(x);
    });
    const found = ranks.flat();
    list.replaceChildren(
      ...found.slice(0, MOST_MATCHES).map((x) => button(full[x], () => choose(x))),
    );
    const more = found.length - MOST_MATCHES;
    const none = typed && !found.length ? "No vertex in this view has that name." : "";
    setText(note, more > 0 ? `and ${grouped(more)} more` : none);
  };
  input.onkeydown = (event) => {
    const best = list.querySelector("button");
    if (event.key === "Enter") best?.click();
    else if (event.key === "ArrowUp" || event.key === "ArrowDown") best?.focus();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  // At once, and not on "toggle", which comes after the first letters may have been typed.
  element.querySelector("summary")?.addEventListener("click", (event) => {
    event.preventDefault();
    element.open = !element.open;
    input.focus({ preventScroll: true });
    input.select();
  });
  return element;
}
