// The menu of how the graph is shown: the close-up, and the layout.

import { dropdown, focusPlayer, html, icon } from "../../player/dom.js";

/** @import { Playhead } from "../../player/playhead.js" */

/**
 * @param {Playhead} head
 * @param {boolean} hasCloseUp
 */
export function viewMenu(head, hasCloseUp) {
  const box = html("input", { type: "checkbox", checked: hasCloseUp });
  const close = () => {
    element.open = false;
    focusPlayer(element);
  };
  box.onchange = () => {
    head.memory.closeUp = box.checked;
    head.draw(false);
    close();
  };
  const layouts = head.live ? head.film.data.layouts : undefined;
  const choices = Object.entries(layouts?.options ?? {}).map(([name, whyNot]) =>
    html(
      "button",
      {
        type: "button",
        class: "bg-toggle",
        "aria-pressed": String(name === layouts?.chosen),
        disabled: Boolean(whyNot),
        onclick: () => {
          close();
          head.request("layout", name);
        },
      },
      whyNot ? `${name} (${whyNot})` : name,
    ),
  );
  const label = layouts ? "Layout and close-up" : "Close-up";
  const element = dropdown(
    "bg-view-menu",
    html("summary", { "aria-label": label, title: label }, icon("layout")),
    head.signal,
    layouts && html("h4", {}, "Layout"),
    layouts && html("div", { "data-strip": "layouts" }, ...choices),
    html("label", {}, box, "Close-up of each step"),
  );
  return element;
}
