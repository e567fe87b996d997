import assert from "node:assert/strict";
import { test } from "node:test";

import { Breakpoints } from "../../viz/static/player/breakpoints.js";
import { filmOf, modelOf } from "./films.mjs";

const FILM = filmOf([
  {},
  { at: [0, 1], tags: ["found"], listing: "main", lines: [2, 3] },
  { at: [2], listing: "other", lines: [2] },
  { at: [2], touched: [[1, 2]] },
]);

function stepsThatStop(breakpoints) {
  return [...FILM.frames.keys()].filter((step) => breakpoints.stopsAt(step));
}

for (const [point, steps] of [
  [["event", "found"], [1]],
  [
    ["vertex", "b"],
    [1, 3],
  ],
  [["edge", "b", "a"], [1]],
  [["edge", "b", "c"], [3]],
  [["edge", "a", "c"], []],
  [["line", "main", 2], [1]],
]) {
  test(`${point.join(" ")} stops at [${steps}]`, () => {
    assert.deepEqual(stepsThatStop(new Breakpoints(FILM, modelOf({ _breaks: [point] }))), steps);
  });
}

test("toggling an edge from its other end removes it, and keeps Python's stops", () => {
  const breakpoints = new Breakpoints(FILM, modelOf({ _stops: [2] }));
  breakpoints.toggle(breakpoints.on([0, 1]));
  assert.deepEqual(stepsThatStop(breakpoints), [1, 2]);
  breakpoints.toggle(breakpoints.on([1, 0]));
  assert.deepEqual(stepsThatStop(breakpoints), [2]);
});
