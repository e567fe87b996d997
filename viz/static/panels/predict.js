// Predict mode: the open question, the verdict on the last answer, and the score.

import { button, fill, html } from "../player/dom.js";

/** @import { Panel } from "../player/types.js" */
/** @import { Playhead } from "../player/playhead.js" */

/** So that a class can vote by letter. */
const OPTION_LETTERS = "ABCDEF";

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
    const lettered = (/** @type {number} */ i) => `${OPTION_LETTERS[i]}: ${options[i]}`;
    const isRight = right.includes(choice);
    const text = isRight
      ? `Right. ${lettered(choice)}.`
      : `Not quite. The answer: ${right.map(lettered).join(", or ")}.`;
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
      const choices = options.map((text, i) =>
        fill(
          button("", () => answer(question, i)),
          {},
          html("b", {}, OPTION_LETTERS[i]),
          ` ${text}`,
        ),
      );
      const skip = button("Skip", () => finish(question), { class: "bg-skip" });
      element.append(html("p", {}, prompt), html("div", { class: "bg-options" }, ...choices, skip));
      if (hadFocus) choices[0].focus({ preventScroll: true });
    },
  };
}
