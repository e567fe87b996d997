// The counters, and the gauge beside them.

import { grouped, html, setText } from "../player/dom.js";

/** @import { Panel } from "../player/types.js" */
/** @import { Playhead } from "../player/playhead.js" */

/**
 * @param {Playhead} head
 * @returns {Panel}
 */
export function metersPanel({ film }) {
  const values = film.counters.map(() => html("b"));
  const counters = values.map((value, i) =>
    html("span", { class: "bg-counter" }, film.counters[i], value),
  );
  const scale = film.data.gauge;
  const [base, total] = ["base", "total"].map((part) => html("i", { class: `bg-gauge-${part}` }));
  const caption = html("span");
  // Room for the longest text of any step, so that the header never reflows mid-run.
  values.forEach((value, i) => {
    const widest = film.frames.reduce(
      (most, { counts }) => Math.max(most, String(counts[i]).length),
      1,
    );
    value.style.minWidth = `${widest + (widest > 3 ? 0.5 : 0)}ch`;
  });
  const longest = film.frames.reduce(
    (most, { gauge }) => Math.max(most, gauge?.[2].length ?? 0),
    0,
  );
  caption.style.minWidth = `${0.9 * longest}ch`;
  const half = scale?.half && html("i", { class: "bg-gauge-half" }, html("small", {}, "μ/2"));
  const bar = scale && html("span", { class: "bg-gauge-bar" }, total, base, half);
  const gauge = html("span", { class: "bg-gauge" }, caption, bar);
  return {
    element: html("div", { class: "bg-meters" }, ...counters, gauge),
    show(step) {
      const frame = film.frames[step];
      values.forEach((value, i) => setText(value, grouped(frame.counts[i])));
      gauge.hidden = !frame.gauge;
      setText(caption, frame.gauge?.[2] ?? "");
      if (scale && frame.gauge) {
        base.style.width = `${(100 * frame.gauge[0]) / scale.most}%`;
        total.style.width = `${(100 * frame.gauge[1]) / scale.most}%`;
      }
    },
  };
}
