// The debugger's own panels: the call stack, the call tree, and the elements at the current vertex.

import { button, fill, html, rankText, setText } from "../player/dom.js";
import { payload } from "../player/frames.js";
import { chip } from "./tape.js";

/** @import { Call, Frame, Panel } from "../player/types.js" */
/** @import { Playhead } from "../player/playhead.js" */

const DEEPEST_INDENT = 8;

/**
 * @template {Call} C
 * @param {C[]} calls
 * @param {Frame} frame
 * @returns {C[]} from the bottom of the stack to the top.
 */
export function stackAt(calls, frame) {
  const stack = [];
  for (let i = frame.call ?? null; i !== null; i = calls[i].parent) stack.push(calls[i]);
  return stack.reverse();
}

/** @param {Playhead} head */
export function climbButtons(head) {
  return html(
    "span",
    { class: "bg-group" },
    button("◂ Out", () => head.climb(-1, 1), {
      "aria-label": "Back out",
      title: "Back out (Shift+↑)",
    }),
    button("◂ Over", () => head.climb(-1, 0), {
      "aria-label": "Back over",
      title: "Back over (Shift+↓)",
    }),
    button("Over ▸", () => head.climb(1, 0), { "aria-label": "Step over", title: "Step over (↓)" }),
    button("Out ▸", () => head.climb(1, 1), { "aria-label": "Step out", title: "Step out (↑)" }),
  );
}

/**
 * @param {Playhead} head
 * @returns {Panel}
 */
export function stackPanel(head) {
  const row = html("div", { class: "bg-scroll bg-stack" });
  const { calls } = payload(head.film, "query");
  const logs = calls.flatMap(({ rank }) => (rank ? [Math.log(rank)] : []));
  const [low, high] = [Math.min(...logs), Math.max(...logs)];
  return {
    element: html(
      "div",
      { class: "bg-lane bg-wide-lane" },
      html("b", {}, "stack"),
      row,
      climbButtons(head),
    ),
    show(step) {
      row.replaceChildren(
        ...stackAt(calls, head.film.frames[step]).map(({ oracle, about, rank, kind, begins }) => {
          const name = `${oracle}(${about.map((x) => head.film.scene.brief[x]).join("→")})`;
          const element = chip(rank ? `rank ${rankText(rank)}` : "vertex", name, `bg-${kind}`, () =>
            head.jump(begins),
          );
          const height = rank ? 10 + (90 * (Math.log(rank) - low)) / (high - low || 1) : 0;
          element.style.setProperty("--bg-rank", `${height}%`);
          return element;
        }),
      );
      row.scrollLeft = row.scrollWidth;
    },
  };
}

/**
 * @param {Playhead} head
 * @returns {Panel}
 */
export function elementsPanel(head) {
  const { scene, frames } = head.film;
  const { calls, elements, isLazy } = payload(head.film, "query");
  const label = html("b");
  const row = html("div", { class: "bg-scroll bg-elements" });
  const asked = new Map(calls.map((call) => [`${call.parent} ${call.rank}`, call]));
  return {
    element: html("div", { class: "bg-lane bg-wide-lane" }, label, row),
    show(step) {
      const index = frames[step].call ?? 0;
      const call = calls[index];
      const listed = elements[call.vertex];
      label.title = label.textContent = `at ${scene.names[call.vertex]}`;
      /** @type {HTMLElement | undefined} */
      let latest;
      row.replaceChildren(
        ...listed.flatMap(([rank, kind, other, revealed]) => {
          const isRead = revealed !== null && revealed <= step;
          if (!isRead && isLazy) return [];
          const child = asked.get(`${index} ${rank}`);
          const accepted = child && child.ends <= step ? child.accepted : null;
          const classes = [
            `bg-${kind}`,
            accepted !== null && (accepted ? "bg-accepted" : "bg-rejected"),
            !isRead && "bg-unread",
            rank === call.rank && "bg-current",
          ];
          const top = `${kind === "start" ? "Start" : "Extend"} ${scene.names[other]}`;
          const sign = accepted === null ? "" : accepted ? " ✓" : " ✗";
          const goThere = () => head.jump(child?.begins ?? revealed ?? step);
          const element = chip(
            rankText(rank),
            top + sign,
            classes.filter(Boolean).join(" "),
            goThere,
          );
          if (accepted !== null) latest = element;
          return [element];
        }),
      );
      row.scrollLeft = latest ? latest.offsetLeft - row.clientWidth / 2 : 0;
    },
  };
}

/**
 * @param {Playhead} head
 * @returns {Panel}
 */
export function treePanel(head) {
  const { calls } = payload(head.film, "query");
  const element = html("div", { class: "bg-tree", role: "group", "aria-label": "Call tree" });
  const parents = new Set(calls.map(({ parent }) => parent));
  const collapsed = new Set();
  const rows = calls.map((call, i) => {
    const toggle =
      parents.has(i) &&
      button(
        "▾",
        () => {
          if (!collapsed.delete(i)) collapsed.add(i);
          fill(/** @type {HTMLElement} */ (toggle), { "aria-expanded": String(!collapsed.has(i)) });
          head.draw(false);
        },
        { class: "bg-twisty", "aria-label": `Collapse ${call.name}`, "aria-expanded": "true" },
      );
    const answer = html("small");
    // Each name has a box of its own, so that a narrow row cuts the names and nothing else.
    const [near, far] = call.about.map((x) => html("span", {}, head.film.scene.names[x]));
    const go = fill(
      button(`${call.oracle}(`, () => head.jump(call.begins)),
      { "data-goto": call.begins, title: call.name },
      near,
      far && "→",
      far,
      ")",
      answer,
    );
    const row = html("div", {}, toggle || html("i"), go);
    row.style.paddingLeft = `${0.8 * Math.min(call.depth, DEEPEST_INDENT)}em`;
    element.append(row);
    return { row, answer };
  });
  return {
    element,
    show(step) {
      const hidesFuture = head.model.get("predict");
      const inside = calls.map(() => false);
      /** @type {HTMLElement | undefined} */
      let current;
      calls.forEach(({ parent, begins, ends, cached, answer }, i) => {
        const { row } = rows[i];
        inside[i] = parent !== null && (inside[parent] || collapsed.has(parent));
        const hidden = inside[i] || (hidesFuture && step < begins);
        const state = step < begins ? "bg-future" : step < ends ? "bg-open" : "";
        if (row.hidden !== hidden) row.hidden = hidden;
        if (row.className !== state) row.className = state;
        setText(rows[i].answer, step < ends ? "" : cached ? `${answer}, cached` : answer);
        if (!hidden && begins <= step && (step <= ends || !current)) current = row;
      });
      current?.classList.add("bg-current");
      element.scrollTop = current ? current.offsetTop - element.clientHeight / 2 + 10 : 0;
    },
  };
}
