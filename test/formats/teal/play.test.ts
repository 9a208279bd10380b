import { expect, test } from "vitest";
import { adventure, go, play, scene } from "../../support/stories.js";

const playNodes = (nodes, options) => play({ "s.json": adventure(nodes) }, options);

test("a state change keeps the keys that it does not name", async () => {
  const nodes = {
    shed: scene("Shed", go("Spade", "barn", { spade: true })),
    barn: scene("Barn", go("Rope", "well", { rope: true })),
    well: scene("Well", go("Descend", "shed", null, { spade: true, rope: true })),
  };
  expect((await playNodes(nodes, { choose: [1, 1] })).at(-1)).toBe("? Descend");
});

test("a state change replaces a value, and neither adds to it nor merges into it", async () => {
  const nodes = {
    first: scene("1", go("On", "second", { coins: 2, bag: { pear: 1 } })),
    second: scene("2", go("On", "third", { coins: 2, bag: { fig: 1 } })),
    third: scene(
      "3",
      go("Two", "first", null, { coins: 2 }),
      go("Four", "first", null, { coins: 4 }),
      go("Fig", "first", null, { bag: { fig: 1 } }),
      go("Both", "first", null, { bag: { fig: 1, pear: 1 } }),
    ),
  };
  expect((await playNodes(nodes, { choose: [1, 1] })).at(-1)).toBe("? Two | (Four) | Fig | (Both)");
});

test.each([
  [{ a: 1, b: [null] }, { b: [null], a: 1 }, true],
  [null, null, true],
  [[1, 2], [2, 1], false],
  [[], {}, false],
  [0, false, false],
  [7, "7", false],
  [undefined, null, false],
  [undefined, false, false],
])("holding %j, a requirement of %j is %s", async (held, required, isMet) => {
  const nodes = {
    before: scene("", go("Set", "after", { key: held })),
    after: scene("", go("Test", "before", null, { key: required })),
  };
  expect((await playNodes(nodes, { choose: [1] }))[3]).toBe(isMet ? "? Test" : "? (Test)");
});

test("numbers count only the options that are available", async () => {
  const nodes = {
    hall: scene("Hall", go("Vault", "vault", null, { key: true }), go("Street", "street")),
    vault: scene("Vault"),
    street: scene("Street"),
  };
  expect((await playNodes(nodes, { choose: [1] })).slice(-2)).toEqual(["Street", "END"]);
});

test("a node where nothing is available ends the story", async () => {
  const nodes = { pit: scene("Pit", go("Climb", "pit", null, { rope: true })) };
  expect(await playNodes(nodes)).toEqual(["Pit", "? (Climb)", "END"]);
});

test("braces, brackets and colons are only text", async () => {
  const prompt = "Sign: {keep} [off] <<the>> grass\n// please";
  expect(await playNodes({ lawn: scene(prompt) })).toEqual([prompt, "END"]);
});

test("names that JavaScript gives a meaning to have none here", async () => {
  const text = `{"name": "N", "start_node": "toString", "nodes": {
    "toString": {"prompt": "One", "options": [
      {"option": "Early", "node_id": "__proto__", "state_required": {"constructor": {}}},
      {"option": "On", "node_id": "__proto__", "state_change": {"__proto__": 5}}]},
    "__proto__": {"prompt": "Two", "options": [
      {"option": "Back", "node_id": "toString", "state_required": {"__proto__": 5}}]}}}`;
  expect(await play({ "s.json": text }, { choose: [1] })).toEqual([
    "One",
    "? (Early) | On",
    "Two",
    "? Back",
  ]);
});

test("comments, trailing commas, number ids and a missing options list are accepted", async () => {
  const text = `/* first try */ {"name": "N", "start_node": 10, "nodes": {
    "10": {"prompt": "Ten", "options": [{"option": "On", "node_id": 20,},],}, // more later
    "20": {"prompt": "Twenty"}}}`;
  expect(await play({ "s.json": text }, { choose: [1] })).toEqual(["Ten", "? On", "Twenty", "END"]);
});

test("an option that leads nowhere fails only when it is taken", async () => {
  const nodes = { attic: scene("Attic", go("Down", "landin")), landing: scene("Landing") };
  expect((await playNodes(nodes, { choose: [1] })).at(-1)).toBe(
    "ERROR There is no node named `landin`.",
  );
});
