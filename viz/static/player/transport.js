// The row of buttons under every view.

import { breakpointMenu } from "./breakpoints.js";
import { ICONS, button, fill, grouped, html, iconButton, setText } from "./dom.js";
import { toggleFullScreen, toggleKeysCard } from "./keys.js";

/** @import { Panel } from "./types.js" */
/** @import { Playhead } from "./playhead.js" */

const SPEEDS = [0.5, 1, 2, 4, 16, 64];

/**
 * @param {Playhead} head
 * @param {HTMLElement} root
 * @returns {Panel}
 */
export function transportPanel(head, root) {
  const { film, model, memory } = head;
  const play = iconButton("play", "Play", "Space", () => head.togglePlay());
  const scrubber = html("input", { type: "range", min: 0, max: head.last, "aria-label": "Step" });
  scrubber.oninput = () => head.jump(scrubber.valueAsNumber);
  const position = html("span", { class: "bg-position" });
  position.style.minWidth = `${1.8 * grouped(head.last).length + 7}ch`;
  const speed = html("select", { "aria-label": "Speed", title: "Speed" });
  speed.append(...SPEEDS.map((x) => new Option(`${x}×`, String(x), false, x === head.speed)));
  speed.onchange = () => (memory.speed = Number(speed.value));

  const labels = {
    ...film.toggles,
    ...(Object.keys(film.questions).length && { predict: "Predict" }),
  };
  const toggles = Object.entries(labels).map(([trait, label]) => ({
    trait,
    element: button(label, () => head.set(trait, !model.get(trait)), { class: "bg-toggle" }),
  }));
  const menu = breakpointMenu(head);

  const element = html(
    "div",
    { class: "bg-transport" },
    html(
      "span",
      { class: "bg-group" },
      iconButton("first", "First", "Home", () => head.jump(0)),
      iconButton("back", "Back", "←", () => head.move(-1)),
      fill(play, { class: "bg-icon bg-play" }),
      iconButton("next", "Next", "→", () => head.move(1)),
      button("Next change", () => head.toChange(1), { title: "Next change (Shift+→)" }),
      iconButton("last", "Last", "End", () => head.jump(head.last)),
    ),
    scrubber,
    position,
    speed,
    ...toggles.map((toggle) => toggle.element),
    menu.element,
    html(
      "span",
      { class: "bg-ends" },
      button("?", () => toggleKeysCard(head, root), {
        class: "bg-keys-button",
        "aria-label": "Keys",
        title: "Keys (?)",
      }),
      document.fullscreenEnabled &&
        iconButton("full", "Full screen", "F", () => toggleFullScreen(root)),
    ),
  );

  return {
    element,
    show(step, animate) {
      scrubber.value = String(step);
      setText(position, `step ${grouped(step)} of ${grouped(head.last)}`);
      const label = head.playing ? "Pause" : "Play";
      if (play.ariaLabel !== label) {
        fill(play, { "aria-label": label, title: `${label} (Space)` });
        play.querySelector("path")?.setAttribute("d", head.playing ? ICONS.pause : ICONS.play);
      }
      for (const toggle of toggles)
        toggle.element.ariaPressed = String(Boolean(model.get(toggle.trait)));
      menu.show(step, animate);
    },
  };
}
