import fc from "fast-check";
import { expect, test } from "vitest";
import { TealError } from "../../src/index.js";
import { chooseAny, run, yarnGame } from "../support/games.js";
import { COUNTERS, Draft } from "./drafts.js";

const seeds = fc.noShrink(fc.integer());
const picks = fc.array(fc.nat(5), { maxLength: 12 });
const editCounts = fc.integer({ min: 1, max: 5 });
const holdsFor = (numRuns, ...property) =>
  fc.assert(fc.asyncProperty(...property), { seed: 1, numRuns });

async function playedTo(draft, route) {
  const game = await yarnGame(draft.text);
  for (const pick of route) chooseAny(game, pick);
  run(game);
  return game;
}

function placeOf(game) {
  const { options } = run(game).at(-1);
  return {
    choice: options[0].tags[0],
    variables: COUNTERS.map((name) => game.getVariable(name)),
    availability: Object.fromEntries(options.map(({ tags, available }) => [tags[1], available])),
  };
}

/** An option that an edit has added is available, and one that it has removed is not asked about. */
function expectSamePlace(game, saved) {
  const place = placeOf(game);
  const expected = Object.keys(place.availability).map((tag) => [
    tag,
    saved.availability[tag] ?? true,
  ]);
  expect(place).toEqual({ ...saved, availability: Object.fromEntries(expected) });
}

test("saving and restoring between any two events changes nothing that follows", () =>
  holdsFor(150, seeds, picks, fc.nat(4), picks, async (seed, before, steps, later) => {
    const draft = new Draft(seed, { repeatsItself: true });
    const game = await playedTo(draft, before);
    chooseAny(game, steps);
    for (let step = 0; step < steps; step++) game.next();
    const copy = await yarnGame(draft.text, { seed: 2 });
    expect(copy.restore(game.save())).toEqual([]);
    for (const pick of later) {
      expect(run(copy)).toEqual(run(game));
      for (const each of [game, copy]) chooseAny(each, pick);
    }
    expect(placeOf(copy)).toEqual(placeOf(game));
  }));

test("undoing choices puts back the variables, the one-time options and the dice", () =>
  holdsFor(100, seeds, picks, picks, async (seed, before, undone) => {
    const draft = new Draft(seed, { repeatsItself: true });
    const [game, straight] = [
      await playedTo(draft, [...before, ...undone]),
      await playedTo(draft, before),
    ];
    for (let left = undone.length; left > 0; left--) expect(game.undo()).toBe(true);
    for (const pick of before) for (const each of [game, straight]) chooseAny(each, pick);
    expect(placeOf(game)).toEqual(placeOf(straight));
  }));

test("after typos, and added or reordered lines and options, a load lands on the same choice", () =>
  holdsFor(300, seeds, picks, editCounts, async (seed, route, edits) => {
    const draft = new Draft(seed, { repeatsItself: false });
    const game = await playedTo(draft, route);
    for (let edit = 0; edit < edits; edit++) draft.touchUp();
    const resumed = await yarnGame(draft.text, {}, "moved/renamed.yarn");
    resumed.restore(game.save());
    expectSamePlace(resumed, placeOf(game));
  }));

test("after any edits, a load lands on the same choice or says that it did not", () =>
  holdsFor(600, seeds, picks, editCounts, async (seed, route, edits) => {
    const draft = new Draft(seed, { repeatsItself: true });
    const game = await playedTo(draft, route);
    for (let edit = 0; edit < edits; edit++) draft.rework();
    const resumed = await yarnGame(draft.text);
    let notices;
    try {
      notices = resumed.restore(game.save());
    } catch (error) {
      expect(error).toBeInstanceOf(TealError);
      return;
    }
    if (notices.length === 0) expectSamePlace(resumed, placeOf(game));
    else expect(notices.join()).toMatch(/is gone|has changed|no longer/);
  }));
