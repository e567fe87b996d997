// The code debugger's panels: the student's own lines, their variables, and the true answer.

import { climbButtons, stackAt } from "./calls.js";
import { button, fill, html, setText } from "../player/dom.js";
import { payload } from "../player/frames.js";

/** @import { CodeCall, Panel } from "../player/types.js" */
/** @import { Playhead } from "../player/playhead.js" */

/**
 * A listing has empty lines wherever its cell holds something that did not run.
 * @param {Playhead} head
 * @returns {Panel}
 */
export function sourcePanel({ film, breakpoints }) {
  const rows = Object.entries(film.listings).flatMap(([listing, lines]) => {
    const indent = Math.min(...lines.filter(Boolean).map((text) => text.search(/\S/)));
    return lines.flatMap((text, i) => {
      if (!text) return [];
      const point = ["line", listing, i + 1];
      const row = button("", () => breakpoints.toggle(point), { title: "Toggle a breakpoint" });
      const code = html("code", {}, text.trim());
      // A line that wraps goes on further in than it began.
      code.style.paddingLeft = `${text.search(/\S/) - indent + 4}ch`;
      row.append(html("small", {}, String(i + 1)), code);
      row.classList.toggle("bg-after-gap", !lines[i - 1]);
      return [{ row, point, listing, line: i + 1 }];
    });
  });
  const element = html(
    "div",
    { class: "bg-source", role: "group", "aria-label": "Your code", "data-strip": "source" },
    ...rows.map(({ row }) => row),
  );
  return {
    element,
    show(step) {
      const frame = film.frames[step];
      for (const { row, point, listing, line } of rows) {
        const isLive = listing === frame.listing && line === frame.lines?.[0];
        row.classList.toggle("bg-live", isLive);
        fill(row, {
          "aria-pressed": String(breakpoints.has(point)),
          "aria-current": isLive && "step",
        });
      }
      const live = /** @type {HTMLElement | null} */ (element.querySelector(".bg-live"));
      const below = live ? live.offsetTop - element.scrollTop : 0;
      if (live && (below < 0 || below + live.offsetHeight > element.clientHeight))
        element.scrollTop = live.offsetTop - element.clientHeight / 3;
    },
  };
}

/**
 * @param {CodeCall} call
 * @param {number} step
 */
function valuesAt({ variables }, step) {
  return variables.filter(([since]) => since <= step).at(-1)?.[1] ?? [];
}

/**
 * The calls that are open, the running one first, each with its variables.
 * @param {Playhead} head
 * @returns {Panel}
 */
export function variablesPanel(head) {
  const { calls, mostListed } = payload(head.film, "code");
  const element = html("div", {
    class: "bg-variables",
    role: "group",
    "aria-label": "Call stack",
    "data-strip": "variables",
  });
  return {
    element,
    show(step) {
      const stack = stackAt(calls, head.film.frames[step]).reverse();
      const rows = stack.slice(0, mostListed).map((call, i) => {
        const before = new Map(valuesAt(call, step === call.entered ? step : step - 1));
        const values = valuesAt(call, step).map(([name, text]) =>
          html(before.get(name) === text ? "span" : "mark", {}, `${name} = ${text}`),
        );
        const row = button("", () => head.jump(call.entered), {
          class: i === 0 && "bg-current",
          title: "Go to the start of this call",
        });
        return fill(row, {}, html("b", {}, call.name), ...values);
      });
      const more = stack.length - rows.length;
      const note = more ? `and ${more} more calls` : rows.length ? "" : "No call is open.";
      element.replaceChildren(...rows, html("p", { hidden: !note }, note));
    },
  };
}

/**
 * @param {Playhead} head
 * @returns {Panel}
 */
export function truthPanel(head) {
  const { call, expected, got, right } = payload(head.film, "code").truth;
  const yours = html("code", { title: got });
  const sign = right === null ? "" : right ? " ✓" : " ✗";
  const answers = html(
    "p",
    {},
    html("code", {}, call),
    html("span", {}, "true answer ", html("code", { title: expected }, expected)),
    html("span", {}, "yours ", yours),
  );
  return {
    element: html("div", { class: "bg-lane bg-truth" }, answers, climbButtons(head)),
    show(step) {
      setText(yours, step === head.last ? got + sign : "…");
    },
  };
}
