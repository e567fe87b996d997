import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { payload, unpackFilm } from "../../viz/static/player/frames.js";

const PACKED = gzipSync(
  JSON.stringify({
    scene: { names: ["{2}", "$&"] },
    data: { speed: 2 },
    templates: [
      {
        say: "{0}–{1} fails since step {3}.",
        checks: [[false, "{1} is taken"]],
        element: ["start", 0.9, 9, false],
        tags: ["rejected"],
      },
    ],
    frames: [{ say: "Begin.", counts: [4], gauge: [1, 2, "g"] }, [0, 0, 0.25, 3, 1, 0, 0, 1200]],
  }),
);

test("a short frame is written out from its template, and names stay text", async () => {
  const { frames } = await unpackFilm(PACKED);
  const { say, checks, at, element, counts, gauge, tags } = frames[1];
  assert.equal(say, "$&–{2} fails since step 1,200.");
  assert.deepEqual(checks, [[false, "{2} is taken"]]);
  assert.deepEqual(at, [1, 0]);
  assert.deepEqual(element, ["start", 0.25, 3, false]);
  assert.deepEqual([counts, gauge, tags], [[4], [1, 2, "g"], ["rejected"]]);
});

test("the names stand in for longer and shorter ones that were not sent", async () => {
  const { scene } = await unpackFilm(PACKED);
  assert.deepEqual([scene.full, scene.brief], [scene.names, scene.names]);
});

test("a panel whose payload is missing says which", async () => {
  const film = await unpackFilm(PACKED);
  assert.equal(payload(film, "speed"), 2);
  assert.throws(() => payload(film, "goal"), /no "goal"/);
});
