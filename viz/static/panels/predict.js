// Predict mode: the open question, the verdict on the last answer, and the score.

import { button, html } from "../player/dom.js";

/** @import { Panel } from "../player/types.js" */
/** @import { Playhead } from "../player/playhead.js" */

/**
 * @param {Playhead} head
 * @returns {Panel}
 */
export function questionCard(head) {
  const element = html("div", { class: "bg-question", "aria-live": "polite" });
  /** How far each question has got, so that leaving one earns no second try. */
  const progress = new Map();
  let verdict = { step: -1, isRight: false, text: "" };
  let drawn = "";

  /** @param {number} step */
  const finish = (step) => {
    /** @type {HTMLElement | null} */ (element.closest(".bg-player"))?.focus({
      preventScroll: true,
    });
    head.answered.add(step);
    head.show(step, true);
  };

  /**
   * @param {number} step
   * @param {number} choice
   */
  const answer = (step, choice) => {
    const parts = head.film.questions[step];
    const index = progress.get(step) ?? 0;
    const { options, right } = parts[index];
    const isRight = right.includes(choice);
    const text = isRight
      ? `Right. ${options[choice]}.`
      : `Not quite. The answer: ${right.map((i) => options[i]).join(". ")}.`;
    verdict = { step, isRight, text };
    progress.set(step, index + 1);
    if (index + 1 === parts.length) finish(step);
    const [points, asked] = head.model.get("score");
    head.set("score", [points + Number(isRight), asked + 1]);
  };

  return {
    element,
    show(step) {
      const { question, model } = head;
      const [points, asked] = model.get("score");
      const hasVerdict = verdict.step === (question ?? step);
      const state = [
        model.get("predict"),
        question,
        progress.get(question),
        hasVerdict,
        asked,
      ].join();
      if (state === drawn) return;
      drawn = state;
      element.hidden = !model.get("predict");
      const hadFocus = element.contains(document.activeElement);
      const note = hasVerdict
        ? html("span", { class: verdict.isRight ? "bg-right" : "bg-wrong" }, verdict.text)
        : html(
            "span",
            {},
            question === null ? "Press play: it will stop to ask." : "Your prediction",
          );
      const score = html("b", { class: "bg-score" }, `Score ${points}/${asked}`);
      element.replaceChildren(html("div", { class: "bg-verdict" }, note, score));
      if (question === null) return;
      const { prompt, options } = head.film.questions[question][progress.get(question) ?? 0];
      const choices = options.map((text, i) => button(text, () => answer(question, i)));
      const skip = button("Skip", () => finish(question), { class: "bg-skip" });
      element.append(html("p", {}, prompt), html("div", { class: "bg-options" }, ...choices, skip));
      if (hadFocus) choices[0].focus({ preventScroll: true });
    },
  };
}
