import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SAVE_VERSION } from "../../src/saves/schema.js";
import { after, yarnGame } from "../support/games.js";

// The files in frozen/ are never edited or written again: players have saves just like them.
const frozen = (name) => readFileSync(new URL(`frozen/${name}`, import.meta.url), "utf8");
const versions = Array.from({ length: SAVE_VERSION }, (_, index) => index + 1);

async function restored(name) {
  const game = await yarnGame(frozen("ferry.yarn"), { seed: 99 }, "ferry.yarn");
  expect(game.restore(frozen(name))).toEqual([]);
  return game;
}

test.each(versions)("a format %i save made at a choice opens whole", async (version) => {
  const game = await restored(`version-${version}-choice.json`);
  expect(after(game)).toEqual(["? (Whistle) | Keep quiet"]);
  expect(after(game, 1)).toEqual([
    "Mind the step, Wren. You paid 15, and the tide is at 510.",
    "END",
  ]);
  for (let undone = 0; undone < 3; undone++) game.undo();
  expect(after(game)).toEqual(["? (Give your name) | Step aboard"]);
});

test.each(versions)("a format %i save made at an ending opens whole", async (version) => {
  const game = await restored(`version-${version}-ending.json`);
  expect(after(game)).toEqual(["END"]);
  expect(game.getVariable("name")).toBe("Wren");
});
